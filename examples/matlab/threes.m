% From the project's root: octave --path examples/matlab examples/matlab/threes.m
st = stiefel4j(fullfile(pwd, 'cli', 'target', 'stiefel.jar'), 'signs');
X = dlmread('examples/threes-a.csv');
Y = dlmread('examples/threes-b.csv');
fprintf('%.12f\n', st.distance(X, Y));

% The mean of two frames is half way along the geodesic.
assert(st.distance(st.mean(cat(3, X, Y)), st.exp(X, st.log(X, Y) / 2)) < 1e-8);

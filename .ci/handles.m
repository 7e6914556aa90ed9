% Two handles on one jar, named in different ways, in a session that goes on with its own work.
first = stiefel4j('cli/target/stiefel.jar', 'signs');
X = dlmread('examples/threes-a.csv');
Y = dlmread('examples/threes-b.csv');
first.distance(X, Y);
stiefel4j('cli/target/stiefel.jar');
cd('cli');
second = stiefel4j('./target/stiefel.jar', '', 1);
assert(abs(second.distance([1 0; 0 1], [0 -1; 1 0]) - pi / sqrt(2)) < 1e-12);
assert(abs(second.distance([1; 0], [0.707; 0.707]) - pi / 4) < 1e-12);
assert(!isempty(strfind(lastwarn(), 'orthonormal only')));
A = eye(300) + rand(300) / 1000;
assert(norm(inv(A) * A - eye(300)) < 1e-10);
fprintf('%.12f\n', first.distance(X, Y));

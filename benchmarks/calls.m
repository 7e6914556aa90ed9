% Times single calls on 64-by-5 frames, beside a line of Octave, and beside an empty call into Java.
1;

function least = seconds(call)
  least = Inf;
  for round = 1:10
    start = tic;
    for i = 1:200
      call();
    end
    least = min(least, toc(start) / 200);
  end
end

X = stiefel.random(64, 5, 'seed', 1);
Y = stiefel.retract(X, stiefel.project(X, stiefel.random(64, 5, 'seed', 2)) / 4);
bridge = stiefel.internal.start_java();
empty = seconds(@() isempty(stiefel.internal.invoke(bridge, 'last')));
rows = {'Angles', @() stiefel.angles(X, Y), @() acos(min(svd(X' * Y), 1))'
        'Distance up to basis', @() stiefel.distance(X, Y, 'align', 'basis'), @() norm(acos(min(svd(X' * Y), 1)))
        'Projection', @() stiefel.project(X, Y), @() Y - X * (X' * Y + Y' * X) / 2};
printf('\n| Octave | Microseconds | Times Octave''s | Times an empty call |\n|---|---|---|---|\n');
for row = rows.'
  assert(row{2}(), row{3}(), 1e-6);
  ours = seconds(row{2});
  printf('| %s | %.0f | %.1f | %.1f |\n', row{1}, 1e6 * ours, ours / seconds(row{3}), ours / empty);
end

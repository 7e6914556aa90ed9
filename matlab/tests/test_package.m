function test_package()
% With the folder above +stiefel on the path: octave --path matlab/tests --eval test_package
  angles = [0 0.2 0.4 1.2];
  circle = arrayfun(@on_circle, angles, 'UniformOutput', false);
  closed_forms(circle, angles);
  fits(circle);
  faults(circle, angles);
  warnings();
  studies();
  single_pairs();
  minima();
  models();
  error_bars();
  % The session goes on with its own work. In MATLAB, a change of the class path would clear its variables.
  assert(~usejava('jvm') || isempty(javaclasspath()));
  A = eye(300) + rand(300) / 1000;
  near(inv(A) * A, eye(300));
end

function closed_forms(circle, angles)
  near(stiefel.distance(1, 1), 0);
  near(stiefel.distance([1; 0], circle), angles');
  near(stiefel.distance(turn(0), turn(1), 'Metric', 1), sqrt(2));
  near(stiefel.distance(turn(0), turn(1), 'align', [2 1]), 0);
  near(stiefel.distance([1; 0], [1i; 1] / sqrt(2), 'align', 'phases'), pi / 4);
  near(stiefel.expMap([1; 0], [0; 0.5i]), [cos(0.5); 1i * sin(0.5)]);
  near(stiefel.mean(cat(3, circle{:}), 'weights', [1 0 0 3]), on_circle(0.9));
  near(stiefel.pairwise(circle), abs(angles - angles'));
  near(stiefel.neighbors(circle([1 4]), 1, 'others', circle(2:3)), [1; 2]);
  for mass = {[4 9], diag([4 9]), sparse(diag([4 9]))}
    near(stiefel.distance([1/2; 0], [0; 1/3], 'mass', mass{1}), pi / 2);
  end
  found = stiefel.match(eye(3), [0 0; 0 1; -1 0]);
  near(found.order, [0; 2; 1]);
end

function fits(circle)
  path = stiefel.geodesic(circle{1}, circle{4});
  near(path.at([0 0.5]), cat(3, circle{1}, on_circle(0.6)));
  model = stiefel.pca(circle, 1);
  near(model.inverseTransform(model.transform(circle)), cat(3, circle{:}));
  clusters = stiefel.cluster(circle, 2);
  near(clusters.predict(on_circle(1)), 2);
  clusters = stiefel.cluster(circle, 2, 'weights', [3 0 1 1]);
  near(clusters.centers(:, :, 1), on_circle(0.1));
  curve = stiefel.interpolant({turn(0), turn(1), turn(2)}, [0 2 4]);
  clear functions
  near(curve.angularVelocityAt([1 2]), [0 0 0.5; 0 0 0.5]);
  covariates = [0 0; 1 0; 2 0; 0 1; 1 1];
  plane = stiefel.regress(arrayfun(@on_circle, covariates * [0.1; 0.3], 'UniformOutput', false), covariates);
  near(plane.at([0.5 1]), on_circle(0.35));
end

function faults(circle, angles)
  says(@() stiefel.distance([1 0], [0 1]), 'stiefel:input', 'permute(X');
  says(@() stiefel.mean({[1; 0], [2; 0]}), 'stiefel:input', 'frames, matrix 2');
  says(@() stiefel.mean({[1; 0], eye(2)}), 'stiefel:input', 'frames{2}');
  says(@() stiefel.mean({}), 'stiefel:input', 'frames is empty');
  says(@() stiefel.mean(circle, 'signs'), 'stiefel:input', 'names and values');
  says(@() stiefel.mean(circle, 'alignment', 'signs'), 'stiefel:input', 'no option alignment');
  says(@() stiefel.interpolate(circle, angles, 2), 'stiefel:input', '''extrapolate'', true');
  says(@() stiefel.distance(turn(0), turn(1) * diag([1 1 -1])), 'stiefel:geodesic', 'determinant');
end

function warnings()
  evalc('d = stiefel.distance(turn(0), {turn(1), turn(1) * diag([1 1 -1])});');
  [text, identifier] = lastwarn();
  assert(abs(d(1) - 1) < 1e-9 && isnan(d(2)) && strcmp(identifier, 'stiefel:FAILED') && strncmp(text, 'Pair 2', 6));
  before = warning('error', 'stiefel:FLIPPED_SIGNS');
  says(@() stiefel.distance(eye(3, 2), [-1 0; 0 1; 0 0]), 'stiefel:FLIPPED_SIGNS', 'test_package.m at line');
  warning(before);
end

function studies()
  visits = arrayfun(@on_circle, [0 0.1 0.5 0.62 1 1.09], 'UniformOutput', false);
  found = stiefel.anova(visits, {'one', 'two', 'one', 'two ', 'one', 'two'}, 'strata', [1 1 2 2 3 3]);
  assert(found.pValue < 0.1);
  found = stiefel.anova(visits, 'ababab', 'adjust', [1 1 2 2 3 3]);
  assert(found.statistic > 100);
  found = stiefel.regress(visits, [0 1 0 1 0 1], 'test', true, 'strata', [1 1 2 2 3 3]);
  assert(found.pValues < 0.1);
end

function single_pairs()
  X = stiefel.random(5, 2, 'seed', 1);
  V = stiefel.project(X, stiefel.random(5, 2, 'seed', 2)) / 4;
  near(stiefel.logMap(X, stiefel.expMap(X, V)), V);
  near(stiefel.retract(X, V, 'retraction', 'qr'), stiefel.retract({X}, V, 'retraction', 'qr'));
  near(stiefel.tangentNorm(X, V, 'metric', 'euclidean'), norm(V, 'fro'));
end

function X = on_circle(angle)
  X = [cos(angle); sin(angle)];
end

function R = turn(angle)
  R = [cos(angle), -sin(angle), 0; sin(angle), cos(angle), 0; 0, 0, 1];
end

function minima()
  A = magic(5) + magic(5)' + 1i * (triu(ones(5)) - tril(ones(5)));
  slope = @(X) 2 * A * X * diag([2 1]);
  brockett = @(X) deal(trace(X' * slope(X)) / 2, slope(X));
  start = stiefel.random(5, 2, 'seed', 1, 'complex', true);
  [~, found] = stiefel.minimize(brockett, start, 'hessp', @(X, V) slope(V), 'timeLimit', 600);
  near(found.cost, [2 1 0 0 0] * sort(eig(A)));
  T = {real(A(:, 1:3)), A(1:3, 1:2)};
  X = stiefel.minimize(@(X) deal(-real(trace(X{1}' * T{1}) + trace(X{2}' * T{2})), {-T{1}, -T{2}}), ...
    {eye(5, 3), 1i * eye(3, 2)}, 'gtol', 1e-11);
  near(X{2}, stiefel.nearestFrame(T{2}));
  [~, found] = stiefel.minimize(brockett, start, 'callback', @(X) true);
  assert(strcmp(found.reason, 'CALLBACK') && ~found.converged);
  [~, found] = stiefel.minimize(brockett, start, 'callback', @silent);
  [~, widened] = stiefel.minimize(brockett, eye(size(start)), 'callback', @(X) silent(X));
  assert(found.converged && widened.converged);
  near(widened.cost, found.cost);
  mirror = diag([2 1 -0.5]);
  [~, found] = stiefel.minimize(@(X) deal(-sum(X(:) .* mirror(:)), -mirror), eye(3), 'determinant', -1);
  near(found.cost, -3.5);
  near(stiefel.nearestFrame(mirror, 'determinant', 1), eye(3));
  assert(stiefel.checkGradient(brockett, start) < 1e-6);
  says(@() stiefel.minimize(@failing, start), 'user:own', 'mine');
end

function models()
  bases = {eye(2), [0 -1; 1 0]};
  near(bases{2} * stiefel.change(bases{:}, 'align', 'modes'), eye(2));
  found = stiefel.track(bases);
  near(found.frames(:, :, 2), eye(2));
  curve = stiefel.interpolant(bases, [0 1], 'align', 'modes');
  carried = curve.operators({diag([1 5]), diag([7 3])});
  near(carried(0.5), diag([2 6]));
  fit = stiefel.regress(bases, [0 1], 'align', 'modes');
  carried = fit.coefficients({[1; 2i], [2i; -1]});
  near(fit.at(0.5) * carried(0.5), [1; 2i]);
end

function error_bars()
  times = (0:8)' / 4;
  turns = arrayfun(@turn, sin(times), 'UniformOutput', false);
  curve = stiefel.interpolant(turns, times, 'scheme', 'kriging');
  assert(stiefel.distance(curve.at(0.1), turn(sin(0.1))) < 2.5 * curve.error(0.1));
  assert(all(curve.error(curve.suggest(2)) > 100 * curve.error(1)));
  curve = stiefel.interpolant(turns, times, 'angularVelocities', cos(times) * [0 0 1], 'axes', 'body');
  near(curve.angularVelocityAt(1), [0 0 cos(1)]);
  fit = stiefel.regress(turns, times, 'bandwidth', 'auto');
  assert(fit.bandwidth < 0.3 && norm(fit.angularVelocityAt(1) - [0 0 cos(1)]) < 0.02);
  around = stiefel.random('around', eye(3), 'spread', 0.1, 'count', 4000, 'seed', 1);
  assert(abs(sqrt(mean(stiefel.distance(eye(3), around) .^ 2)) - 0.1) < 0.003);
  data = cos((1:40)' * [1 2 3]) .* [9 3 1];
  found = stiefel.principalAxes(data, 2);
  variances = eig(cov(data));
  near(found.variances, variances([3; 2]));
  found = stiefel.compareAxes([data; data(:, [2 1 3])], [7 * ones(40, 1); ones(40, 1)], 1);
  assert(isequal(found.groups, [7; 1]) && found.pValue < 0.01);
end

function silent(~)
end

function [cost, gradient] = failing(~) %#ok<STOUT>
  error('user:own', 'mine');
end

function near(actual, expected)
  assert(isequal(size(actual), size(expected)) && all(abs(actual(:) - expected(:)) < 1e-7));
end

function says(action, identifier, text)
  caught = struct('identifier', '', 'message', 'Nothing was raised.');
  try
    evalc('action();');
  catch caught
  end
  assert(strcmp(caught.identifier, identifier) && ~isempty(strfind(caught.message, text)), caught.message);
end

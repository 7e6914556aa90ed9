function curve = interpolant(frames, times, varargin)
% INTERPOLANT  A curve or surface through frames, which is fitted once.
%
%   curve = stiefel.interpolant(frames, times, ...)
%
% FRAMES is an n-by-p-by-k array or a cell of matrices. TIMES is a vector, or has a row for
% each frame and a column for each parameter. For one parameter, the 'scheme' is 'geodesic'
% (default), 'spline' or 'hermite'. For any number, it is 'rbf' (default for several),
% 'kriging', which estimates its error, or 'local', for samples that spread widely.
% 'extrapolate', true allows points beyond the samples.
%
% 'hermite' needs 'velocities', a tangent at each frame. For rotations it also takes
% 'angularVelocities', a row for each, with 'axes', 'body' (a gyroscope's) or 'space'.
%
% curve.at(points) gives frames, curve.velocityAt(points) a tangent for each parameter at
% each point, and curve.angularVelocityAt(points) those of rotations as rows, in space.
%
% With kriging, curve.error(points) gives the expected distance from the true frame, and
% curve.suggest(count) a row for each point at which a new sample would cut that most.
%
% curve.operators(A) takes each sample's p-by-p operator, and returns a function of points
% that gives them in the basis curve.at(points). curve.coefficients(C) takes p-by-m ones.
%
% See also stiefel.options.

  [~, fitted] = stiefel.internal.through('interpolant', frames, times, varargin);
  curve = stiefel.internal.with_followers(struct(), fitted, times);
  curve.error = stiefel.internal.follower(fitted, 'error', times);
  curve.suggest = @(count) stiefel.internal.only(stiefel.internal.ask(fitted, 'suggest', ...
    stiefel.internal.number(count, 'count')));
end

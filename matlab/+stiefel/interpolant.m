function curve = interpolant(frames, times, varargin)
% INTERPOLANT  A curve or surface through frames, which is fitted once.
%
%   curve = stiefel.interpolant(frames, times, ...)
%
% TIMES is a vector, or has a row for each frame and a column for each parameter. The
% 'scheme' is 'geodesic' (default for one parameter), 'spline', 'hermite', which needs
% 'velocities', 'rbf' (default for several), or 'local' for samples that spread widely.
% 'extrapolate', true allows points beyond the samples.
%
% curve.at(points) gives frames, curve.velocityAt(points) a tangent for each parameter at
% each point, and curve.angularVelocityAt(points) those of rotations as rows.
%
% curve.operators(A) takes each sample's p-by-p operator, and returns a function of points
% that gives them in the basis curve.at(points). curve.coefficients(C) takes p-by-m ones.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'scheme', '', 'velocities', [], 'extrapolate', false);
  [~, fitted] = stiefel.internal.of_set(session, 'interpolant', frames, ...
    stiefel.internal.numbers(times, 'times', 1), stiefel.internal.word(own.scheme, 'scheme'), ...
    stiefel.internal.matrices(own.velocities, 'velocities'), isequal(own.extrapolate, true));
  curve = stiefel.internal.with_followers(struct(), fitted, times);
  for operation = {'velocityAt', 'angularVelocityAt'}
    curve.(operation{1}) = stiefel.internal.follower(fitted, operation{1}, times);
  end
end

function found = geodesic(X, Y, varargin)
% GEODESIC  Geodesics, with their reports.
%
%   found = stiefel.geodesic(X, Y, ...)
%
% The fields are length, lowerBound, provedShortest, residual and iterations. The distance
% lies between the bound and the length.
%
% found.at(t) and found.velocityAt(t) follow them from X at 0 to Y at 1, with all the
% times of one pair before the next.
%
% See also stiefel.options.

  [found, fitted] = stiefel.internal.of_pairs(stiefel.internal.configure(varargin), 'connect', X, Y);
  found.at = stiefel.internal.follower(fitted, 'at', 0);
  found.velocityAt = stiefel.internal.follower(fitted, 'velocityAt', 0);
end

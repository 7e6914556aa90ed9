function d = distance(X, Y, varargin)
% DISTANCE  Geodesic distances.
%
%   d = stiefel.distance(X, Y, ...)
%
% X and Y are frames or collections, which go pair by pair; one frame goes with each of a
% collection. Between rotations, the canonical distance is the angle.
%
% See also stiefel.options.

  d = stiefel.internal.once('distance', X, Y, varargin);
  if isempty(d)
    d = stiefel.internal.only(stiefel.internal.of_pairs(stiefel.internal.configure(varargin), 'distance', X, Y));
  end
end

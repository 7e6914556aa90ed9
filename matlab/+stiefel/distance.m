function d = distance(X, Y, varargin)
% DISTANCE  Geodesic distances.
%
%   d = stiefel.distance(X, Y, ...)
%
% X and Y are frames or collections, which go pair by pair; one frame goes with each of a
% collection. Between rotations, the canonical distance is the angle.
%
% See also stiefel.options.

  d = stiefel.internal.batch('distance', {'X', 'Y'}, {X, Y}, varargin);
end

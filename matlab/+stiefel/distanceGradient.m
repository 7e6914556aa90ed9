function [GX, GY] = distanceGradient(X, Y, varargin)
% DISTANCEGRADIENT  The Euclidean gradients of the squared distance.
%
%   [GX, GY] = stiefel.distanceGradient(X, Y, ...)
%
% They are what an optimiser wants; -2 * logMap is that only under the Euclidean metric, and
% with no mass.
%
% See also stiefel.options.

  [GX, GY] = stiefel.internal.batch('distanceGradient', {'X', 'Y'}, {X, Y}, varargin);
end

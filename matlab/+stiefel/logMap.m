function V = logMap(X, Y, varargin)
% LOGMAP  The velocities at X that lead to Y in unit time.
%
%   V = stiefel.logMap(X, Y, ...)
%
% X and Y are frames or collections, which go pair by pair; one frame goes with each of a
% collection.
%
% See also stiefel.options.

  V = stiefel.internal.batch('log', {'X', 'Y'}, {X, Y}, varargin);
end

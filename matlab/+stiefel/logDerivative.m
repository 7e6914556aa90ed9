function W = logDerivative(X, Y, D, varargin)
% LOGDERIVATIVE  The derivative of logMap.
%
%   W = stiefel.logDerivative(X, Y, D, ...)
%
% It is that of stiefel.logMap(X, Y) as Y moves along its own tangent D.
%
% See also stiefel.options.

  W = stiefel.internal.batch('logDerivative', {'X', 'Y', 'D'}, {X, Y, D}, varargin);
end

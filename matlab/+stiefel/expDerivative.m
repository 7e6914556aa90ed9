function W = expDerivative(X, V, D, varargin)
% EXPDERIVATIVE  The derivative of expMap.
%
%   W = stiefel.expDerivative(X, V, D, ...)
%
% It is that of stiefel.expMap(X, V + t * D) at t = 0.
%
% See also stiefel.options.

  W = stiefel.internal.batch('expDerivative', {'X', 'V', 'D'}, {X, V, D}, varargin);
end

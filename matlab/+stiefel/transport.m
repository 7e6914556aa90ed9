function W = transport(X, V, D, varargin)
% TRANSPORT  Parallel transport.
%
%   W = stiefel.transport(X, V, D, ...)
%
% It carries V from X to stiefel.expMap(X, D).
%
% See also stiefel.options.

  W = stiefel.internal.batch('transport', {'X', 'V', 'D'}, {X, V, D}, varargin);
end

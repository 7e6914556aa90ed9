function W = transport(X, V, D, varargin)
% TRANSPORT  Parallel transport.
%
%   W = stiefel.transport(X, V, D, ...)
%
% It carries V from X to stiefel.expMap(X, D).
%
% See also stiefel.options.

  W = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'transport', X, ...
    stiefel.internal.matrices(V, 'V'), stiefel.internal.matrices(D, 'D'));
end

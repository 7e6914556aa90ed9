function W = expDerivative(X, V, D, varargin)
% EXPDERIVATIVE  The derivative of expMap.
%
%   W = stiefel.expDerivative(X, V, D, ...)
%
% It is that of stiefel.expMap(X, V + t * D) at t = 0.
%
% See also stiefel.options.

  W = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'expDerivative', X, ...
    stiefel.internal.matrices(V, 'V'), stiefel.internal.matrices(D, 'D'));
end

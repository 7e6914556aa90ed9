function Y = retract(X, V, varargin)
% RETRACT  Frames that agree with expMap to first order.
%
%   Y = stiefel.retract(X, V, ...)
%
% The 'retraction' is 'polar' (default), 'qr' or 'cayley'.
%
% See also stiefel.options.

  Y = stiefel.internal.batch('retract', {'X', 'V'}, {X, V}, varargin, 'retraction', 'polar');
end

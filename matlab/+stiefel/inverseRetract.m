function V = inverseRetract(X, Y, varargin)
% INVERSERETRACT  The tangents at X that retract to Y.
%
%   V = stiefel.inverseRetract(X, Y, ...)
%
% The 'retraction' is 'polar' (default), 'qr' or 'cayley'.
%
% See also stiefel.options.

  V = stiefel.internal.batch('inverseRetract', {'X', 'Y'}, {X, Y}, varargin, 'retraction', 'polar');
end

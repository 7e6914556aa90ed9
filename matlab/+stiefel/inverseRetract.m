function V = inverseRetract(X, Y, varargin)
% INVERSERETRACT  The tangents at X that retract to Y.
%
%   V = stiefel.inverseRetract(X, Y, ...)
%
% The 'retraction' is 'polar' (default), 'qr' or 'cayley'.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'retraction', 'polar');
  V = stiefel.internal.only(stiefel.internal.of_pairs(session, 'inverseRetract', X, Y, ...
    stiefel.internal.word(own.retraction, 'retraction')));
end

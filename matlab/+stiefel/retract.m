function Y = retract(X, V, varargin)
% RETRACT  Frames that agree with expMap to first order.
%
%   Y = stiefel.retract(X, V, ...)
%
% The 'retraction' is 'polar' (default), 'qr' or 'cayley'.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'retraction', 'polar');
  Y = stiefel.internal.at_frames(session, 'retract', X, stiefel.internal.matrices(V, 'V'), ...
    stiefel.internal.word(own.retraction, 'retraction'));
end

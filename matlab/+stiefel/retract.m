function Y = retract(X, V, varargin)
% RETRACT  Frames that agree with expMap to first order.
%
%   Y = stiefel.retract(X, V, ...)
%
% The 'retraction' is 'polar' (default), 'qr' or 'cayley'.
%
% See also stiefel.options.

  Y = stiefel.internal.once('polar', X, V, varargin);
  if numel(varargin) == 2 && isequal(varargin{1}, 'retraction') && any(strcmp(varargin{2}, {'qr', 'polar', 'cayley'}))
    Y = stiefel.internal.once(varargin{2}, X, V, {});
  end
  if ~isempty(Y)
    return
  end
  [session, own] = stiefel.internal.configure(varargin, 'retraction', 'polar');
  Y = stiefel.internal.at_frames(session, 'retract', X, stiefel.internal.matrices(V, 'V'), ...
    stiefel.internal.word(own.retraction, 'retraction'));
end

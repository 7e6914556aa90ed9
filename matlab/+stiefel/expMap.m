function Y = expMap(X, V, varargin)
% EXPMAP  The frames that velocities lead to.
%
%   Y = stiefel.expMap(X, V, ...)
%
% V holds tangents at X.
%
% See also stiefel.options.

  Y = stiefel.internal.once('exp', X, V, varargin);
  if isempty(Y)
    Y = stiefel.internal.only(stiefel.internal.ask(stiefel.internal.new_java('pairs', ...
      stiefel.internal.configure(varargin), stiefel.internal.matrices(X, 'X'), stiefel.internal.matrices(V, 'V')), ...
      'exp'));
  end
end

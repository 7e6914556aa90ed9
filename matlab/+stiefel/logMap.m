function V = logMap(X, Y, varargin)
% LOGMAP  The velocities at X that lead to Y in unit time.
%
%   V = stiefel.logMap(X, Y, ...)
%
% X and Y are frames or collections, which go pair by pair; one frame goes with each of a
% collection.
%
% See also stiefel.options.

  V = stiefel.internal.once('log', X, Y, varargin);
  if isempty(V)
    V = stiefel.internal.only(stiefel.internal.of_pairs(stiefel.internal.configure(varargin), 'log', X, Y));
  end
end

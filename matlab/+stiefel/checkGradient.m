function miss = checkGradient(fun, X, varargin)
% CHECKGRADIENT  The relative error of a gradient, against differences along a few tangents.
%
%   miss = stiefel.checkGradient(fun, X, ...)
%
% See also stiefel.minimize, stiefel.options.

  [~, found] = stiefel.internal.converse(stiefel.internal.configure(varargin), {fun}, X, {});
  miss = found.error;
end

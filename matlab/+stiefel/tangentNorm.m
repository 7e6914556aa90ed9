function s = tangentNorm(X, V, varargin)
% TANGENTNORM  Lengths of tangents at X, under the metric.
%
%   s = stiefel.tangentNorm(X, V, ...)
%
% See also stiefel.options.

  s = stiefel.internal.batch('norm', {'X', 'V'}, {X, V}, varargin);
end

function s = inner(X, U, V, varargin)
% INNER  Inner products of tangents at X, under the metric.
%
%   s = stiefel.inner(X, U, V, ...)
%
% See also stiefel.options.

  s = stiefel.internal.batch('inner', {'X', 'U', 'V'}, {X, U, V}, varargin);
end

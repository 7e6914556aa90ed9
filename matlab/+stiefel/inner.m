function s = inner(X, U, V, varargin)
% INNER  Inner products of tangents at X, under the metric.
%
%   s = stiefel.inner(X, U, V, ...)
%
% See also stiefel.options.

  s = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'inner', X, ...
    stiefel.internal.matrices(U, 'U'), stiefel.internal.matrices(V, 'V'));
end

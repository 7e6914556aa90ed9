function s = tangentNorm(X, V, varargin)
% TANGENTNORM  Lengths of tangents at X, under the metric.
%
%   s = stiefel.tangentNorm(X, V, ...)
%
% See also stiefel.options.

  s = stiefel.internal.once('norm', X, V, varargin);
  if isempty(s)
    s = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'norm', X, stiefel.internal.matrices(V, 'V'));
  end
end

function V = gradient(X, G, varargin)
% GRADIENT  The gradient under the metric, from partial derivatives.
%
%   V = stiefel.gradient(X, G, ...)
%
% With a mass B, pass B \ G in place of G.
%
% See also stiefel.options.

  V = stiefel.internal.once('gradient', X, G, varargin);
  if isempty(V)
    V = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'gradient', X, ...
      stiefel.internal.matrices(G, 'G'));
  end
end

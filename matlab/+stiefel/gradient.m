function V = gradient(X, G, varargin)
% GRADIENT  The gradient under the metric, from partial derivatives.
%
%   V = stiefel.gradient(X, G, ...)
%
% With a mass B, pass B \ G in place of G.
%
% See also stiefel.options.

  V = stiefel.internal.batch('gradient', {'X', 'G'}, {X, G}, varargin);
end

function Y = expMap(X, V, varargin)
% EXPMAP  The frames that velocities lead to.
%
%   Y = stiefel.expMap(X, V, ...)
%
% V holds tangents at X.
%
% See also stiefel.options.

  Y = stiefel.internal.batch('exp', {'X', 'V'}, {X, V}, varargin);
end

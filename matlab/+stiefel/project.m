function V = project(X, A, varargin)
% PROJECT  The tangents at X that are nearest to matrices.
%
%   V = stiefel.project(X, A, ...)
%
% See also stiefel.options.

  V = stiefel.internal.batch('project', {'X', 'A'}, {X, A}, varargin);
end

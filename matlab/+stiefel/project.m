function V = project(X, A, varargin)
% PROJECT  The tangents at X that are nearest to matrices.
%
%   V = stiefel.project(X, A, ...)
%
% See also stiefel.options.

  V = stiefel.internal.once('project', X, A, varargin);
  if isempty(V)
    V = stiefel.internal.at_frames(stiefel.internal.configure(varargin), 'project', X, stiefel.internal.matrices(A, 'A'));
  end
end

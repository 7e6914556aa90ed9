function X = nearestFrame(A, varargin)
% NEARESTFRAME  The frames that are nearest to matrices.
%
%   X = stiefel.nearestFrame(A, ...)
%
% Each matrix needs full column rank. For real square matrices, 'determinant', 1 gives the
% nearest rotations, and -1 the nearest reflections.
%
% See also stiefel.options.

  X = stiefel.internal.batch('nearestFrame', {'A'}, {A}, varargin, 'determinant', 'any');
end

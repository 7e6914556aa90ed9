function X = nearestFrame(A, varargin)
% NEARESTFRAME  The frames that are nearest to matrices.
%
%   X = stiefel.nearestFrame(A, ...)
%
% Each matrix needs full column rank. For real square matrices, 'determinant', 1 gives the
% nearest rotations, and -1 the nearest reflections.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'determinant', 'any');
  X = stiefel.internal.only(stiefel.internal.ask(stiefel.internal.new_java('atFrames', session, ...
    stiefel.internal.matrices(A, 'A')), 'nearestFrame', stiefel.internal.word(own.determinant, 'determinant')));
end

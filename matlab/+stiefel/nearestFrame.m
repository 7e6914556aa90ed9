function X = nearestFrame(A, varargin)
% NEARESTFRAME  The frames that are nearest to matrices.
%
%   X = stiefel.nearestFrame(A, ...)
%
% Each matrix needs full column rank.
%
% See also stiefel.options.

  X = stiefel.internal.only(stiefel.internal.ask(stiefel.internal.new_java('atFrames', ...
    stiefel.internal.configure(varargin), stiefel.internal.matrices(A, 'A')), 'nearestFrame'));
end

function theta = angles(X, Y, varargin)
% ANGLES  Principal angles.
%
%   theta = stiefel.angles(X, Y, ...)
%
% They ascend, in a row for each pair. Any independent columns will do, and the ranks
% may differ.
%
% See also stiefel.options.

  theta = stiefel.internal.batch('angles', {'X', 'Y'}, {X, Y}, varargin);
end

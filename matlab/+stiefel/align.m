function Z = align(X, Y, varargin)
% ALIGN  The form of Y that is nearest to X.
%
%   Z = stiefel.align(X, Y, ...)
%
% It changes the signs, unless 'align' says otherwise.
%
% See also stiefel.options.

  Z = stiefel.internal.batch('align', {'X', 'Y'}, {X, Y}, [{'align', 'signs'}, varargin]);
end

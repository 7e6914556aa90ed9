function Z = align(X, Y, varargin)
% ALIGN  The form of Y that is nearest to X.
%
%   Z = stiefel.align(X, Y, ...)
%
% It changes the signs, unless 'align' says otherwise.
%
% See also stiefel.options.

  Z = stiefel.internal.only(stiefel.internal.of_pairs(stiefel.internal.configure([{'align', 'signs'}, varargin]), ...
    'align', X, Y));
end

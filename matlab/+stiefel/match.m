function found = match(X, Y, varargin)
% MATCH  Which column became which.
%
%   found = stiefel.match(X, Y, ...)
%
% found.mac holds the squared cosines between all columns. Column j of X is like column
% order(j) of Y times signs(j) or, if they are complex, times exp(-1i * phases(j)). A
% column with no partner, or only one with a MAC below 0.05, has the order 0. The columns
% need not be orthonormal, and the ranks may differ.
%
% See also stiefel.options.

  found = stiefel.internal.of_pairs(stiefel.internal.configure(varargin), 'match', X, Y);
end

function stack = numbers(A, name, width)
% Hands Java a table of real numbers. A vector is a column, unless it is one row of the given width.
  if ~ismatrix(A) || iscell(A) || (isempty(A) && nargin > 2)
    stiefel.internal.refuse('%s must be a vector or a matrix of real numbers.', name);
  end
  if isvector(A) && (nargin < 3 || size(A, 2) ~= width)
    A = A(:);
  end
  stack = stiefel.internal.matrices(A, name);
end

function stack = matrices(A, name)
% Hands Java a matrix, an n-by-p-by-k array or a cell of matrices. An empty one is an argument left out.
  if iscell(A)
    odd = find(~cellfun(@(one) isnumeric(one) && ismatrix(one) && isequal(size(one), size(A{1})), A), 1);
    if ~isempty(odd)
      stiefel.internal.refuse('%s{%d} is not a matrix of numbers with the size of the first.', name, odd);
    end
    A = cellfun(@(one) double(full(one)), A, 'UniformOutput', false);
    A = cat(3, A{:});
  end
  if ~(isnumeric(A) || islogical(A)) || ndims(A) > 3
    stiefel.internal.refuse('%s must be a matrix of numbers, an n-by-p-by-k array, or a cell of matrices.', name);
  end
  stack = stiefel.internal.new_java('stack', name, size(A, 1), size(A, 2), size(A, 3) * ~isempty(A), ~isreal(A));
  entries = double(full(A(:)));
  imaginary = [];
  if ~isreal(A)
    imaginary = imag(entries);
  end
  % With fewer than two entries, Java would be given a number and no array.
  stiefel.internal.invoke(stack, 'hold', [real(entries); 0; 0], [imaginary; 0; 0]);
end

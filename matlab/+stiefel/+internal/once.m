function value = once(operation, X, Y, options)
% The short way for one pair of real matrices. It gives nothing if the call needs the usual way.
  value = [];
  words = struct('metric', '', 'align', '');
  if mod(numel(options), 2) || ~iscellstr(options) || ~all(isfield(words, options(1:2:end))) || ...
      ~(is_plain(X) && is_plain(Y) && all(size(X) == size(Y)))
    return
  end
  for i = 1:2:numel(options)
    words.(options{i}) = options{i + 1};
  end
  value = stiefel.internal.invoke(stiefel.internal.start_java(), 'once', operation, words.metric, words.align, ...
    size(X, 1), size(X, 2), [X(:); Y(:)]);
  if numel(value) > 1
    value = reshape(value, size(X));
  end
end

function plain = is_plain(A)
  plain = isa(A, 'double') && isreal(A) && ismatrix(A) && ~issparse(A) && ~isempty(A) && numel(A) < 1e6;
end

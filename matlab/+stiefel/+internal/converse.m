function [X, values] = converse(session, functions, start, limits)
% Answers the questions of a search in Java with the user's functions. Without limits it only checks the gradient.
  like = parts_of(start);
  search = stiefel.internal.new_java('search', session);
  for j = 1:numel(like)
    if ~isnumeric(like{j}) || ~ismatrix(like{j}) || isempty(like{j})
      stiefel.internal.refuse('X0 must be one frame, or a cell of frames for their product.');
    end
    stiefel.internal.invoke(search, 'add', stiefel.internal.matrices(like{j}, 'X0'));
  end
  if ~isempty(limits)
    stiefel.internal.invoke(search, 'set', limits{:});
  end
  half = sum(cellfun(@count_of, like));
  dialogue = stiefel.internal.new_java('dialogue', search, 2 * half + 1, isempty(limits));
  closing = onCleanup(@() stiefel.internal.invoke(dialogue, 'close'));
  memory = stiefel.internal.invoke(dialogue, 'question');
  while memory(end) > 0
    X = unflattened(memory, start);
    if memory(end) == 1
      [cost, gradient] = functions{1}(X);
      if ~isnumeric(cost) || ~isscalar(cost) || abs(imag(cost)) > 1e-8 * abs(cost)
        stiefel.internal.refuse('The cost must be one real number.');
      end
      answer = [flattened(gradient, like, 'The gradient'); double(real(cost)); 0];
      widens = cellfun(@turns_complex, like(:), reshape(parts_of(gradient), [], 1));
      if any(widens)
        like(widens) = cellfun(@(A) complex(A, zeros(size(A))), like(widens), 'UniformOutput', false);
        if ~iscell(start)
          like = like{1};
        end
        [X, values] = stiefel.internal.converse(session, functions, like, limits);
        return
      end
    elseif memory(end) == 4
      answer = [0; stops(functions{4}, X)];
    else
      answer = [flattened(functions{memory(end)}(X, unflattened(memory(half + 1:end), start)), like, 'A product'); 0; 0];
    end
    memory = stiefel.internal.invoke(dialogue, 'answer', answer);
  end
  X = unflattened(memory, start);
  values = stiefel.internal.ask(dialogue, 'reply');
end

% An FFT leaves an imaginary part by rounding alone.
function turns = turns_complex(X, gradient)
  turns = isreal(X) && max(abs(imag(gradient(:)))) > 1e-6 * max(abs(real(gradient(:))));
end

% A call without an output suits any callback, and leaves its result in ans if it has one.
function stop = stops(callback, X)
  ans = false; %#ok<NOANS>
  callback(X);
  stop = isequal(ans, true); %#ok<NOANS>
end

function parts = parts_of(value)
  parts = value;
  if ~iscell(value)
    parts = {value};
  end
end

function count = count_of(X)
  count = numel(X) * (2 - isreal(X));
end

% Java's memory holds each frame row by row, with the two parts of a complex entry together.
function memory = flattened(value, like, name)
  parts = parts_of(value);
  if numel(parts) ~= numel(like) || ~all(cellfun(@(a, b) isequal(size(a), size(b)), parts(:), like(:)))
    stiefel.internal.refuse('%s must have the shape of the frame, or be a cell with a part for each.', name);
  end
  memory = [];
  for j = 1:numel(parts)
    row = double(full(reshape(parts{j}.', 1, [])));
    entries = [real(row); imag(row)];
    memory = [memory; reshape(entries(1:2 - isreal(like{j}), :), [], 1)]; %#ok<AGROW>
  end
end

function value = unflattened(memory, start)
  value = parts_of(start);
  for j = 1:numel(value)
    count = count_of(value{j});
    own = double(memory(1:count));
    memory = memory(count + 1:end);
    if ~isreal(value{j})
      own = complex(own(1:2:end), own(2:2:end));
    end
    value{j} = reshape(own, fliplr(size(value{j}))).';
  end
  if ~iscell(start)
    value = value{1};
  end
end

function [value, second] = batch(operation, names, given, options, varargin)
% Runs one of Java's operations on each step of some named matrices. Any further arguments are the name of its
% choice, such as 'retraction', and the default.
  words = plain_words(given, options, varargin{:});
  if ~isempty(words)
    receiver = stiefel.internal.start_java();
    entries = [given{:}];
    % With fewer than two entries, Java would be given a number and no array.
    value = double(stiefel.internal.invoke(receiver, 'once', strjoin([{operation}, words, names], newline), ...
      size(given{1}, 1), size(given{1}, 2), [entries(:); 0]));
    if ~isempty(value)
      value = reshape(value, [], min(numel(value), size(given{1}, 2)));
      return
    end
    values = stiefel.internal.ask(receiver, 'last');
  else
    [session, own] = stiefel.internal.configure(options, varargin{:});
    choice = [struct2cell(own); {''}];
    labels = [varargin, {''}];
    call = stiefel.internal.new_java('batch', session, operation, stiefel.internal.word(choice{1}, labels{1}));
    for k = 1:numel(given)
      stiefel.internal.invoke(call, 'add', stiefel.internal.matrices(given{k}, names{k}));
    end
    values = stiefel.internal.ask(call, 'run');
  end
  value = values.x;
  if isfield(values, 'y')
    second = values.y;
  end
end

% Returns the choice, the metric and the alignment, if the call is one step on real matrices with no other option.
function words = plain_words(given, options, varargin)
  words = {};
  known = struct('metric', '', 'align', '', varargin{:});
  if mod(numel(options), 2) || ~iscellstr(options) || ~all(isfield(known, options(1:2:end)))
    return
  end
  for k = 1:numel(given)
    A = given{k};
    if ~(isa(A, 'double') && isreal(A) && ismatrix(A) && ~issparse(A) && ~isempty(A) && numel(A) < 1e6 && ...
        all(size(A) == size(given{1})))
      return
    end
  end
  for i = 1:2:numel(options)
    known.(options{i}) = options{i + 1};
  end
  words = {'', known.metric, known.align};
  if ~isempty(varargin)
    words{1} = known.(varargin{1});
  end
end

function [value, second] = batch(operation, names, given, options, varargin)
% Runs one of Java's operations on each step of some named matrices. Any further arguments are the name of its
% choice, such as 'retraction', and the default.
  words = plain_words(given, options, varargin{:});
  if ~isempty(words)
    receiver = stiefel.internal.start_java();
    [n, p] = size(given{1});
    entries = [given{:}];
    % With fewer than two entries, Java would be given a number and no array.
    value = double(stiefel.internal.invoke(receiver, 'once', [operation, words, sprintf('\n%s', names{:})], n, p, ...
      [entries(:); 0]));
    if ~isempty(value)
      value = reshape(value, [], min(numel(value), p));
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

% Returns lines for the choice, the metric and the alignment, if the call is one step on real matrices with no other
% option. It calls only built-in functions, since any other costs Octave more than the call into Java does.
function words = plain_words(given, options, choice, default)
  words = '';
  if nargin < 3
    choice = '';
    default = '';
  end
  A = given{1};
  if mod(numel(options), 2) || ~iscellstr(options) || isempty(A) || numel(A) >= 1e6 || ...
      ~all(cellfun('isclass', given, 'double') & cellfun('isreal', given) & cellfun('ndims', given) == 2 & ...
           cellfun('size', given, 1) == size(A, 1) & cellfun('prodofsize', given) == numel(A)) || issparse([given{:}])
    return
  end
  known = {default, '', ''};
  for i = 1:2:numel(options)
    place = strcmp(options{i}, {choice, 'metric', 'align'});
    if ~any(place)
      return
    end
    known{place} = options{i + 1};
  end
  words = [char(10), known{1}, char(10), known{2}, char(10), known{3}];
end

function [values, fitted] = ask(receiver, operation, varargin)
% Makes one call into Java, and turns its reply into a struct, warnings and errors.
  reply = stiefel.internal.invoke(receiver, operation, varargin{:});
  values = struct();
  failures = {};
  for line = strsplit(char(stiefel.internal.invoke(reply, 'manifest')), newline)
    fields = strsplit(line{1}, char(9), 'CollapseDelimiters', false);
    switch fields{1}
      case 'value'
        values.(fields{2}) = value_of(reply, fields{2:4});
      case 'text'
        values.(fields{2}) = fields{3};
      case 'failure'
        failures{end + 1} = fields(2:3); %#ok<AGROW>
      case 'note'
        stiefel.internal.doubt(fields{2}, stiefel.internal.worded(fields{2:3}, sentence(fields{[2 4]})));
      case 'fault'
        fault(fields{2:4});
    end
  end
  report(failures, values);
  fitted = stiefel.internal.invoke(reply, 'fitted');
end

% A correction starts with the name of an argument, which keeps its case.
function text = sentence(symptom, text)
  if ~strcmp(symptom, 'CORRECTED')
    text(1) = upper(text(1));
  end
end

function fault(kind, symptom, text)
  if strcmp(kind, 'memory')
    text = [text ' Give Java more room: in MATLAB by its preferences, in Octave by STIEFEL_OPTS=-Xmx16g.'];
  end
  error(['stiefel:' kind], '%s', stiefel.internal.worded(symptom, '', text));
end

% An error cannot carry a result, so a batch that has other answers only warns.
function report(failures, values)
  if isempty(failures)
    return
  end
  results = struct2cell(values);
  text = sprintf('Pair %s, of %d that failed and are NaN: %s', ...
    stiefel.internal.word(whole_numbers(failures{1}{1}) + 1, 'A pair'), ...
                 numel(failures), failures{1}{2});
  if ~all(isnan(results{1}(:)))
    stiefel.internal.doubt('FAILED', text);
  elseif numel(failures) == 1
    error('stiefel:geodesic', '%s', failures{1}{2});
  else
    error('stiefel:geodesic', '%s', text);
  end
end

function values = whole_numbers(text)
  values = sscanf(text, '%d,').';
end

function value = value_of(reply, name, kind, axes)
  value = double(stiefel.internal.invoke(reply, 'byColumns', name, false));
  switch kind
    case 'complex'
      value = complex(value, double(stiefel.internal.invoke(reply, 'byColumns', name, true)));
    case 'flag'
      value = value == 1;
    case 'index'
      value = value + 1;
  end
  shape = whole_numbers(axes);
  if numel(shape) == 3
    shape = shape([2 3 1]);
  end
  value = reshape(value, [shape, 1, 1]);
end

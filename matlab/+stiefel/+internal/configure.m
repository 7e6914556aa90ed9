function [session, own] = configure(pairs, varargin)
% Reads name-value pairs. The further arguments name a function's own, with their defaults.
  own = cell2struct(varargin(2:2:end), varargin(1:2:end), 2);
  session = stiefel.internal.new_java('session');
  if mod(numel(pairs), 2) || ~all(cellfun(@(name) ischar(name) || isstring(name), pairs(1:2:end)))
    stiefel.internal.refuse('Options come as names and values, as in ''align'', ''signs''. See help stiefel.options.');
  end
  for i = 1:2:numel(pairs)
    name = lower(char(pairs{i}));
    value = pairs{i + 1};
    if isfield(own, name)
      own.(name) = value;
    else
      apply(session, name, value);
    end
  end
end

function apply(session, name, value)
  shared = {'metric', 'align', 'mass', 'method', 'backend', 'tolerance', 'maxIterations', 'threads'};
  setter = shared(strcmpi(shared, name));
  if isempty(setter)
    stiefel.internal.refuse('There is no option %s. See help stiefel.options.', name);
  elseif isempty(value)
    return
  end
  switch name
    case 'mass'
      weigh(session, value);
    case {'tolerance', 'maxiterations', 'threads'}
      stiefel.internal.invoke(session, setter{1}, stiefel.internal.number(value, setter{1}));
    otherwise
      stiefel.internal.invoke(session, name, stiefel.internal.word(value, name));
  end
end

function weigh(session, mass)
  if issparse(mass) && ~isvector(mass)
    [i, j, entries] = find(mass);
    stiefel.internal.invoke(session, 'sparseMass', size(mass, 1), size(mass, 2), ...
      stiefel.internal.matrices([i - 1, j - 1, entries], 'mass'));
  else
    stiefel.internal.invoke(session, 'mass', stiefel.internal.numbers(mass, 'mass'));
  end
end

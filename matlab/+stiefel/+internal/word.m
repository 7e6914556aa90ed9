function text = word(given, name)
% Returns a name, or numbers with commas between them, as text.
  if isinteger(given) || isfloat(given)
    text = strjoin(arrayfun(@(one) sprintf('%.17g', one), given(:).', 'UniformOutput', false), ',');
  elseif ischar(given) || isstring(given)
    text = char(given);
  else
    stiefel.internal.refuse('%s must be a name or a number.', name);
  end
end

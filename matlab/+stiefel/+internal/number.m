function value = number(given, name)
  if ~isnumeric(given) || ~isscalar(given) || ~isreal(given) || isnan(given)
    stiefel.internal.refuse('%s must be one number.', name);
  end
  value = double(given);
end

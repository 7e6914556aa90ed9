function text = labels(given, name)
% Returns a label a line, as Java takes them.
  if isstring(given)
    given = cellstr(given);
  end
  if ~iscell(given) && ~isempty(given)
    if any(given(:) ~= given(:))
      stiefel.internal.refuse('%s has a missing label.', name);
    end
    [~, ~, codes] = unique(given(:));
    given = arrayfun(@(code) sprintf('%d', code), codes, 'UniformOutput', false);
  end
  text = '';
  if ~isempty(given)
    text = strjoin(strrep(given(:).', newline, ' '), newline);
  end
end

function jar = find_jar()
  folder = fileparts(fileparts(fileparts(mfilename('fullpath'))));
  above = fileparts(folder);
  places = {fullfile(folder, 'stiefel.jar'), fullfile(above, 'lib', 'stiefel.jar'), ...
            fullfile(above, 'cli', 'target', 'stiefel.jar')};
  found = find(cellfun(@isfile, places), 1);
  if isempty(found)
    error('stiefel:java', 'Put stiefel.jar beside the folder +stiefel; in a clone, run ./stiefel once to build it.');
  end
  jar = places{found};
end

function X = random(varargin)
% RANDOM  Random frames: uniform ones, or ones around a given frame.
%
%   X = stiefel.random(n, p, ...)
%   X = stiefel.random('around', X0, 'spread', s, ...)
%
% The first form draws an n-by-p frame uniformly; 'complex', true makes it complex. The second
% follows a Gaussian tangent at X0 that favours no direction, and has the root mean square
% length s. 'count' gives an n-by-p-by-count array, and a 'seed' the same frames in every
% language. Without a seed, the state of rand decides.
%
% See also stiefel.options.

  sizes = 2 * (nargin > 1 && isnumeric(varargin{1}));
  [session, own] = stiefel.internal.configure(varargin(sizes + 1:end), 'count', 1, 'complex', false, 'seed', [], ...
    'around', [], 'spread', []);
  if isempty(own.seed)
    own.seed = randi(2^31);
  end
  count = stiefel.internal.number(own.count, 'count');
  seed = stiefel.internal.word(own.seed, 'seed');
  if sizes && isempty(own.around) && isempty(own.spread)
    values = stiefel.internal.ask(session, 'random', stiefel.internal.number(varargin{1}, 'n'), ...
      stiefel.internal.number(varargin{2}, 'p'), count, isequal(own.complex, true), seed);
  elseif ~sizes && ~isempty(own.around) && ~own.complex
    values = stiefel.internal.of_set(session, 'scatter', own.around, stiefel.internal.number(own.spread, 'spread'), ...
      count, seed);
  else
    stiefel.internal.refuse('Give either n and p, and perhaps ''complex'', or ''around'' and ''spread''.');
  end
  X = stiefel.internal.only(values);
end

function X = random(n, p, varargin)
% RANDOM  Uniformly random frames.
%
%   X = stiefel.random(n, p, ...)
%
% 'count' gives a collection, 'complex', true a complex one, and a 'seed' the same frames
% in every language. Without a seed, the state of rand decides.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'count', 1, 'complex', false, 'seed', []);
  if isempty(own.seed)
    own.seed = randi(2^31);
  end
  X = stiefel.internal.only(stiefel.internal.ask(session, 'random', stiefel.internal.number(n, 'n'), ...
    stiefel.internal.number(p, 'p'), stiefel.internal.number(own.count, 'count'), ...
    isequal(own.complex, true), stiefel.internal.word(own.seed, 'seed')));
end

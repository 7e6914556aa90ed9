% Geodesics, logarithms and statistics of orthonormal frames.
%
%   options          - What every function takes.
%   distance         - Geodesic distances.
%   logMap           - The velocities at X that lead to Y in unit time.
%   expMap           - The frames that velocities lead to.
%   geodesic         - Geodesics, with their reports.
%   angles           - Principal angles.
%   align            - The form of Y that is nearest to X.
%   change           - The matrix that an alignment applies.
%   track            - Follows modes through a sweep.
%   match            - Which column became which.
%   distanceGradient - The Euclidean gradients of the squared distance.
%   nearestFrame     - The frames that are nearest to matrices.
%   random           - Random frames: uniform ones, or ones around a given frame.
%   project          - The tangents at X that are nearest to matrices.
%   gradient         - The gradient under the metric, from partial derivatives.
%   inner            - Inner products of tangents at X, under the metric.
%   tangentNorm      - Lengths of tangents at X, under the metric.
%   transport        - Parallel transport.
%   retract          - Frames that agree with expMap to first order.
%   inverseRetract   - The tangents at X that retract to Y.
%   expDerivative    - The derivative of expMap.
%   logDerivative    - The derivative of logMap.
%   pairwise         - Every distance within a collection, or between two.
%   neighbors        - Each frame's k nearest.
%   mean             - The frame with the least sum of squared distances.
%   median           - The frame with the least sum of distances, which resists outliers.
%   confidence       - A bootstrap ball for the mean.
%   anova            - Whether groups of frames differ.
%   principalAxes    - The leading principal axes of a table, with their errors.
%   compareAxes      - Whether groups of observations have the same principal axes.
%   pca              - Principal components at the mean.
%   cluster          - Clusters, by k-means or mean shift.
%   interpolant      - A curve or surface through frames, which is fitted once.
%   interpolate      - The frames of an interpolant at other parameters.
%   crossValidate    - Predicts each sample from the others.
%   regress          - The least-squares geodesic, or a direction for each covariate.
%   minimize         - The least of a function of frames.
%   checkGradient    - The relative error of a gradient.

/** Statistics and mathematics; computing; physics, chemistry and earth; publishing. The notation is in vocabulary.ts. */
export const PHYSICAL_SCIENCES = `
additivity adjoint affine akaike analytic/a anova aperiodic asymptote asymptotic/a autoregressive bayes bayesian biasing bijection
bijective bimodal bimodality binarize/z binned binning biplot bivariate bonferroni boolean bootstrap boxplot cardinality
centroid codomain collinear collinearity combinatorial combinatoric commutativity concavity confounder convexity
convolutional copula countable counterfactual covariance covariate covariation covary covaried covarying cumulant
dendrogram detectability detrend/v deviance diagonalize/z dichotomize/z differentiability differentiable dimensionality
dimensionless dirichlet discretize/z discriminant discriminative distributional downsample/v downscale/v dyad dyadic eigen
elementwise endogeneity equilibrate/v equilibration equilibria ergodic ergodicity estimand euclidean exchangeability extrema
extremum factorize/z frequentist functionals gaussian generalizability generalizable hamiltonian heatmap hessian
heteroscedastic heteroscedasticity heteroskedasticity homomorphism homoscedastic homoscedasticity identifiability infimum
injective integrable integrand interpolant interpretability interpretable interquartile invariance invertible isomorphism
iteratively jackknife jacobian kriging kruskal kurtosis lagrangian laplacian likert linearity linearize/z logit lognormal
loess loglikelihood marginalize/z markov markovian maxima minima misclassification misclassified misspecification
misspecified monotonic/a monotonicity multinomial nonzero optima optimality ordination orthogonal/a orthogonality
orthonormal outlier overdispersed overfit overfitted overfitting pairwise parameterize/z parametrize/z parametric/a piecewise
pointwise poisson posteriori priori probit quantile quartile quintile randomize/z rarefaction regressor regularize/z
reparameterize/z repeatability replicability representativeness reproducibility resample/v rescale/v reweight/v scalability
scalable scatterplot separability sigmoid sigmoidal skewness softmax sparsity spearman spline stationarity stepwise
stochastic/a stochasticity summand supremum surjective tercile tertile thresholded thresholding timescale timestep
topological/a transferability tukey unadjusted unbiasedness uncorrelated underfitting unimodality uninformative univariate
unnormalized unobservable unsampled unscaled unstandardized untransformed unweighted upsample/v upscale/v variate variogram
vectorize/z wavelet wilcoxon
abscissa accuracies approximator autocovariance biserial canonical/a cyclicity dependences differential/a eigendecomposition
homeomorphism idempotent manifold marginals monomial nilpotent nullity parsimoniously permutational posteriors priors
quadrature quartic semidefinite simplex singularities submatrices surjection timepoint timeseries tradeoff traceless unary

algorithmic/a autoencoder backend backpropagation benchmark/v changelog checksum codebase config csv dataframe datapoint dataset
deduplicate/v deduplication denoise/v embedding executable filename frontend georeference/v geospatial github gridded
hardcode/v interoperability interoperable json latex lookup markdown matlab matplotlib metadata numpy ontologies optimizer
pandoc parallelize/z parser perceptron plugin raster rasterize/z reusability rstudio runtime scikit scipy shapefile stan
timestamp tokenize/z toolchain toolkit unlabeled webpage whitespace workflow yaml

absorbance absorptivity acetonitrile acidification adiabatic/a adsorbate advection advective aeolian albedo aldehyde
aliphatic alkane alkene alkyl alkyne amide amine anharmonic anionic anisotropic anisotropy aragonite aryl azimuthal baryon
baryonic basaltic bathymetric bathymetry birefringence boson bosonic calcareous calcite calorimetry carbonyl carboxyl
carboxylic catalytically cationic chelate/v chelation chiral chirality chromatographic chromophore climatological colorimetric
compressibility conformational convective covalent/a crystallinity crystallographic damping decoherence deformable
delocalize/z deprotonation desorption diamagnetic dielectric diffusive diffusivity dipolar dissipative dopant downwelling
elastomer electrolytic emissivity enantiomer enthalpy entropic ethylene excitonic exciton extensional fermion fermionic
ferromagnetic fluvial functionalize/z geomorphic geomorphology graphene gravimetric hadron halide hydrological/a hydrolyze/v
hydrophilic hydrophobicity hysteresis incompressible inelastic insolation interfacial interferometer interferometric
interferometry inviscid ionic irradiance isobaric isomer isothermal isotropic isotropy kinematic/a laminar leachate lidar
lithology luminance magmatic magnetization mesoscale metallicity metastable micelle moiety molality molarity nucleate/v
nucleation orographic oscillatory paramagnetic permittivity perovskite perturbative phenolic phenyl phonon photonic plasmon
plasmonic polarizability polymeric protonate/v protonation pyrolysis qubit radiative radiometric reactant reanalysis redox
redshift reflectance renormalize/z resistivity rheological rheology seasonality semiclassical sinter/v solute solvation
sonicate/v sonication sorption spectrometry spectroscopic/a stoichiometric stoichiometry stratigraphic stratigraphy
streamflow subduction superfluid surfactant thermodynamically titrate/v titration topographic transmittance tropospheric
tunable turbidity unitless viscoelastic volumetric/a vorticity waveform waveguide wavefunction wavenumber zeolite

altmetric amongst anonymize/z arxiv bibliometric biorxiv citable coauthor copyedit/v covid curation doi etc hoc ibid impactful operationalize/z
orcid paywall paywalled postdoc preprint pubmed sensu silico situ spp stricto lato subsp supp suppl versa vitro vivo viz
zenodo eqn eqs kcal kpa mmol nmol ppb ppm
`;

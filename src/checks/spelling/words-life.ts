/** Ecology and evolution; cells and molecules; medicine and behaviour. The notation is in vocabulary.ts. */
export const LIFE_SCIENCES = `
abiotic aboveground acclimation afforestation agroforestry allelic allelopathy allochthonous allometric/a allometry
allopatric allopatry angiosperm anoxia anoxic anthropocene anthropogenic/a apomixis arbuscular archaea archaeal
archaeophyte assortative autochthonous autotroph autotrophic avifauna belowground benthic benthos biocoenosis biogenic
biome biota biotic biotope broadleaf broadleaved bryophyte bycatch carabid chironomid clade cladistic cladogram clonal/a
coevolution coevolutionary coevolve/v coleoptera commensalism confamilial congener congeneric connectance conspecific
cooccurrence copepod crypsis cultivar defaunation demersal dendrochronology denitrification depauperate detrital
detritivore diapause diaspore dicot diel dimorphic dimorphism dioecious diptera disjunct disperser ecotone ecotype
ectotherm ectothermic edaphic endemism endophyte endotherm epiphyte epiphytic estuarine ethogram eusocial eutrophic
eutrophication evapotranspiration exclosure faunal faunistic floristic/a foliar folivore foodweb foraminifera forb
frugivore frugivorous frugivory gametophyte graminoid granivore gymnosperm halophyte heathland hemiptera herbivory
herpetofauna heterotroph heterotrophic holocene homoplasy hotspot hymenoptera hypha hyphae hyphal instar interannual
introgression invasibility invasiveness isotopic/a lacustrine landcover lentic lepidoptera liana lifeform lignin
limnology lotic macrophyte mesic mesocosm metazoan monocot monoecious monophyletic monophyly morph morphometric
mutualism mutualist mutualistic mycelia mycelium mycorrhiza mycorrhizae mycorrhizal neophyte nestedness nitrification
oligotrophic omnivory ontogenetic/a oviposition paraphyletic parasitoid passerine peatland pelagic periphyton petiole
phenological/a phenology philopatry phloem phylogenetic/a phylogenomic phylogeny piscivore piscivorous planktonic ploidy
pollinator polyploid polyploidy propagule quadrat recolonize/z refugia refugium relevé resprout/v revegetation rewilding
rhizosphere riparian riverine rotifer ruderal salmonid saprotrophic seagrass seedbank senesce/v sessile shrubland
speciation speciose sporophyte stomata stomatal successional survivorship symbiont sympatric sympatry synapomorphy
synchrony taxa taxon taxonomically thermocline transect trophic unimodal univoltine understory upwelling waterbird xeric
zooplankton
acclimatory actinomycete alate amphipod annelid anuran aphid apomictic aposematic arachnid arboreal ascomycete basidiomycete
bacteroid bivalve boreal calyx cephalopod cetacean chytrid cichlid cline coccolithophore conifer copulatory crepuscular
cuticular cyprinid decapod decomposer defoliator diatom dinoflagellate drosophila eclosion elytra entomopathogenic
facultative/a fecundity fledge/v forager fossorial gastropod geometrid germinability gravid hindgut inflorescence
insectivory intertidal isopod leguminous littoral locomotor meristem midgut montane natal nectarivore nectary nematode
noctuid nymphal oomycete orthoptera oviposit/v palatability parthenogenetic phototaxis pollinivore polychaete predate/v
predation protist protozoal pupate/v pupation raptor reproductive/a rhizobia rhizobium saproxylic sclerophyll semelparous
stressor subalpine tardigrade teleost territoriality tracheid trichome ungulate vegetated vole woodiness xylem

acetyl acetylate/v acetylation actin adenosine adipocyte agarose agonist aliquot allosteric amplicon amylase amyloid
aneuploidy angiogenesis anoikis antisense apical apoptosis apoptotic aptamer arginine aspartate assay/v astrocyte
autophagy autosomal autosome axonal bacteriophage barcode/v bioinformatic biotin biotinylated blastocyst caspase catabolic
catabolism catalase centromere centrifugation chaperone chemokine chemotaxis chromatid chromatin chromatography codon
coenzyme cofactor colocalize/z confocal contig coverslip cyclin cysteine cytochrome cytokine cytometer cytometry
cytoplasmic cytoskeletal cytoskeleton cytosol cytosolic cytotoxic cytotoxicity deacetylase dehydrogenase denaturation
dendritic dephosphorylation dimer dimerize/z downregulate/v downregulation dysbiosis dysregulate/v dysregulation effector
electrophoresis electroporation eluate elute/v elution embryogenesis endocytosis endonuclease endoplasmic endosome
endothelial endothelium enzymatic/a epigenetic/a epigenome epistasis epithelia epithelial epitope esterase eukaryote eukaryotic
exocytosis exome exon exosome fibroblast flagellar fluorophore gametic genomic genotype/v genotypic germline glia glial
glutamate glutamine glutathione glycan glycine glycolysis glycolytic glycosylation haploid haplotype helicase hepatocyte
heritability heterozygosity heterozygote histidine histone homeostatic homogenate homolog homologue homology homozygosity
homozygote immunoblot immunogenic immunogenicity indel inducible inoculum integrin interleukin interneuron intron intronic
isoform isoleucine karyotype kinase knockdown leucine ligand ligase lipase lipidomic luciferase lumen luminal lysate
lyse/v lysine lysis lysosomal lysosome macrophage mesenchymal metabolome metabolomic methionine methylate/v methylation
microarray microbial microbiome microbiota microglia microtubule missense mitochondrial monoclonal monocyte morphogenesis
motility multiomic murine mutagenesis myelin myeloid myosin necrotic neuronal neutrophil nuclease nucleosome oligomer omic
oncogene oncogenic oocyte operon organoid ortholog orthologous orthologue osmolarity overexpress/v oxidase oxidative
paralog pathogenesis pathogenicity peptidase permeabilize/z peroxidase phage phagocytosis phenotype/v phenotypic/a
phenylalanine phosphatase phosphorylate/v phosphorylation pipette/v plasmid pleiotropic pleiotropy pluripotency pluripotent
polygenic polymerase polymorphism prokaryote prokaryotic proliferative proline protease proteasome proteolysis proteolytic
proteome proteomic pyruvate recombinase reductase repressor resuspend/v ribosomal ribosome serine spliceosome stromal
supernatant synaptic synthase synthetase telomerase telomere threonine transcriptase transcriptional/a transcriptome
transcriptomic transduce/v transduction transfect/v transfection transferase transgene transgenic translational/a translocate/v
translocation transposase transposon trypsin tryptophan tubulin tyrosine ubiquitin ubiquitination upregulate/v upregulation
valine vesicular virion virome wildtype xenograft zebrafish
acetylcholine actomyosin adipogenesis adrenergic alanine albumin aminotransferase ampicillin anabolic anaerobe annealing
asparagine axenic basolateral cadherin calmodulin carboxylase chitinase chloramphenicol chondrocyte cisplatin citrate
clathrin clindamycin cohesin collagenase conjugative crosslink/v crosstalk cyclase cytokinesis cytosine dextran dinucleotide
disulfide doxycycline dynein ectopic/a elegans enolase eosin eosinophil epididymis estradiol ethidium fibronectin
fluorescein formalin fumarate galactose galactosidase ghrelin glucagon glucocorticoid gluconeogenesis glucosidase
glycogenolysis granulocyte guanidine guanosine hematoxylin hexokinase hydrolase hydroxylase imidazole inositol integrase
isomerase isopropanol kanamycin keratinocyte kinesin kinetochore lactobacilli lactobacillus lamina laminin lectin lentiviral
lentivirus leptin lyase lyophilize/z lysozyme malate mannitol mannose mercaptoethanol methanogen mitogen mucin myoblast
myocyte neurite nucleoside oligonucleotide osteoblast osteoclast oxaloacetate oxygenase paraformaldehyde peroxisome
plastid porin proteinase puromycin quiescence rapamycin reticulum rhodopsin ribonuclease ribozyme saccharide spheroid
streptavidin succinate tamoxifen taurine thylakoid thymidine topoisomerase trehalose uracil uridine vacuolar vancomycin

adenocarcinoma adenoma adiposity adjuvant amygdala analyte angiography anterograde anxiolytic apnea arrhythmia
atherosclerotic atrial bacteremia biopsy bradycardia caudal cerebrospinal cerebrovascular cholinergic cingulate
colorectal comorbid comorbidity contralateral cortical cortisol creatinine cytotoxin dopaminergic dorsolateral dyslipidemia
dysplasia dyspnea edematous endpoint epidemiologic etiological fibrosis fibrotic glioblastoma glioma glomerular glycemia
glycemic hematocrit hematological hematopoietic hemodynamic hemolysis hepatocellular hippocampal histological/a
histochemistry hyperplasia hypothalamic hypoxia hypoxic idiopathic infectivity intraperitoneal/a ipsilateral ischemia
ischemic lymphoid metastatic morbidity myocardial myopathy nephropathy neuropathy neutropenia nociceptive nosocomial
oncological parenchyma parenteral perfuse/v perfusion pharmacokinetic phenomenological/a prefrontal prodromal
proprioceptive psychometric resect/v retinopathy rostral saccade sensorimotor sequela sequelae serological serotype
somatosensory stenosis striatal striatum thalamic thrombocytopenia thrombotic titer transmissibility tumorigenesis
vasculature viremia virological visuospatial voxel zoonoses zoonosis zoonotic
adrenocortical alveolar analgesia anastomosis anhedonia antiemetic aortic asymptomatic birthweight bronchiolitis
carcinogenesis cerebellar cirrhotic coagulopathy colonic comparator cytological diastolic distal/a duodenal dyskinesia
dysphagia embolic encephalopathy endometrial enteric enteropathy epigastric erythema fibrillation gavage/v gestational/a
gyri gyrus hepatotoxicity hyperinsulinemia ileal infarct inguinal insula interoceptive interventional intubate/v
invasive/a isoflurane jejunal ketamine laparotomy lavage/v libitum lockdown lymphadenopathy mellitus meningeal metformin
mucosa mucosal musculoskeletal myeloma neoplastic nephron occipital olfaction osteopenia parietal pericardial peritoneal
pharyngeal pneumonitis polydipsia prophylaxis proximal/a pruritus psychopathology reflux reperfusion sagittal sarcopenia
septicemia sigmoidoscopy somatic splenic steatosis subcutaneous/a symptomatology synovial tachypnea thoracic ulcerative
uremia utero vagal venous ventral/a visceral
`;

--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: analyser_members; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.analyser_members (
    id text NOT NULL,
    seen bigint NOT NULL
);


--
-- Name: analyser_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.analyser_migrations (
    schemaversionsid integer NOT NULL,
    scriptname character varying(255) NOT NULL,
    applied timestamp without time zone NOT NULL
);


--
-- Name: analyser_migrations_schemaversionsid_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.analyser_migrations_schemaversionsid_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: analyser_migrations_schemaversionsid_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.analyser_migrations_schemaversionsid_seq OWNED BY public.analyser_migrations.schemaversionsid;


--
-- Name: analyser_runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.analyser_runs (
    id text NOT NULL,
    version bigint NOT NULL,
    state text,
    checkpoints bytea,
    result text
);


--
-- Name: directory_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.directory_migrations (
    schemaversionsid integer NOT NULL,
    scriptname character varying(255) NOT NULL,
    applied timestamp without time zone NOT NULL
);


--
-- Name: directory_migrations_schemaversionsid_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.directory_migrations_schemaversionsid_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: directory_migrations_schemaversionsid_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.directory_migrations_schemaversionsid_seq OWNED BY public.directory_migrations.schemaversionsid;


--
-- Name: directory_runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.directory_runs (
    id text NOT NULL,
    arrived bigint NOT NULL,
    run text NOT NULL,
    next_substream bigint NOT NULL
);


--
-- Name: gateway_cluster; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gateway_cluster (
    id integer NOT NULL,
    heard bigint NOT NULL,
    listing text NOT NULL
);


--
-- Name: gateway_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gateway_migrations (
    schemaversionsid integer NOT NULL,
    scriptname character varying(255) NOT NULL,
    applied timestamp without time zone NOT NULL
);


--
-- Name: gateway_migrations_schemaversionsid_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.gateway_migrations_schemaversionsid_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: gateway_migrations_schemaversionsid_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.gateway_migrations_schemaversionsid_seq OWNED BY public.gateway_migrations.schemaversionsid;


--
-- Name: gateway_runs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gateway_runs (
    id text NOT NULL,
    submitted bigint NOT NULL,
    idempotency_key text,
    asked text NOT NULL,
    request text NOT NULL,
    words text NOT NULL,
    wish integer NOT NULL,
    revision integer NOT NULL,
    finished integer NOT NULL,
    summary text NOT NULL,
    result text NOT NULL,
    traces text NOT NULL,
    sweep text
);


--
-- Name: gateway_sweeps; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.gateway_sweeps (
    id text NOT NULL,
    submitted bigint NOT NULL,
    request text NOT NULL
);


--
-- Name: analyser_migrations schemaversionsid; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.analyser_migrations ALTER COLUMN schemaversionsid SET DEFAULT nextval('public.analyser_migrations_schemaversionsid_seq'::regclass);


--
-- Name: directory_migrations schemaversionsid; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.directory_migrations ALTER COLUMN schemaversionsid SET DEFAULT nextval('public.directory_migrations_schemaversionsid_seq'::regclass);


--
-- Name: gateway_migrations schemaversionsid; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_migrations ALTER COLUMN schemaversionsid SET DEFAULT nextval('public.gateway_migrations_schemaversionsid_seq'::regclass);


--
-- Data for Name: analyser_members; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.analyser_members (id, seen) FROM stdin;
d9c2fd33fc3f95c9	639336527947067740
\.


--
-- Data for Name: analyser_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.analyser_migrations (schemaversionsid, scriptname, applied) FROM stdin;
1	0001	2026-12-23 19:59:31.641339
\.


--
-- Data for Name: analyser_runs; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.analyser_runs (id, version, state, checkpoints, result) FROM stdin;
1d0f7946b5d3b48b	2	\N	\N	{"schemaVersion":1,"id":"1d0f7946b5d3b48b","status":"converged","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.05,"confidence":0.95,"quantiles":[0.9],"parallel":2,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"finished"},"totalObservations":753664,"elapsedSeconds":0.210491,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":8.638100241515744,"halfWidth":0.43107667825039764,"lower":8.207023563265347,"upper":9.069176919766141,"confidence":0.95,"observations":540672,"discarded":16384,"replications":2,"precision":0.05,"absolute":null,"shortfall":null},{"name":"wait","statistic":"quantile","quantile":0.9,"status":"converged","estimate":20.852534448818897,"halfWidth":1.022465551181103,"lower":19.830068897637794,"upper":21.875,"confidence":0.95,"observations":720896,"discarded":32768,"replications":2,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":376832,"frozenAt":{"wait":278528}},{"substream":1,"observations":376832,"frozenAt":{"wait":278528}}],"warnings":[],"error":null}
5c9db6b31e5eff1d	2	\N	\N	{"schemaVersion":1,"id":"5c9db6b31e5eff1d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.3},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":61440,"elapsedSeconds":0,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.4338861944792435,"halfWidth":0.02163634730225844,"lower":0.41224984717698504,"upper":0.4555225417815019,"confidence":0.95,"observations":59648,"discarded":1792,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":61440}],"warnings":[],"error":null}
da9abd833fc2347d	2	\N	\N	{"schemaVersion":1,"id":"da9abd833fc2347d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.5},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":73728,"elapsedSeconds":0.036341,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.998841979106746,"halfWidth":0.044703331413756736,"lower":0.9541386476929893,"upper":1.0435453105205028,"confidence":0.95,"observations":71680,"discarded":2048,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":73728}],"warnings":[],"error":null}
453ef5ae05c6c128	2	{"run":{"runId":"453ef5ae05c6c128","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.0015,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"paused"},"wish":"pause","revision":1},"frozen":{},"nextLook":33554432,"history":{"wait":[{"count":64,"estimate":5.249656099616013,"halfWidth":93.38812337244768},{"count":128,"estimate":3.412651604724815,"halfWidth":18.038108705291954},{"count":256,"estimate":2.749943620201985,"halfWidth":10.055235163694764},{"count":16384,"estimate":7.465138029392344,"halfWidth":1.3973397643004957},{"count":65536,"estimate":8.783060260547437,"halfWidth":1.6057565840151076},{"count":131072,"estimate":8.248640048238492,"halfWidth":0.917396834477413},{"count":262144,"estimate":8.72545289608233,"halfWidth":0.5821295674729488},{"count":524288,"estimate":8.657215073688157,"halfWidth":0.41953507530549006},{"count":1048576,"estimate":8.743927219069551,"halfWidth":0.29246290907069317},{"count":2097152,"estimate":8.892963415918281,"halfWidth":0.2629030262853064},{"count":4194304,"estimate":8.994752776603553,"halfWidth":0.16211708595232951},{"count":8388608,"estimate":8.991677420618325,"halfWidth":0.13701777704543255},{"count":16777216,"estimate":8.994703858722376,"halfWidth":0.09236581218593604}]},"elapsed":"00:00:00.2833586"}	\\x010100000000000000260100000000f00100000000000001000000000000000000000100000008726573706f6e73650104776169748080088080c00f00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000f8010000000000000000412cb9da3fa37220409a8c0523236e63410000000000000041cfa15180734a2240d9d8346b4af76741000000000000004154d36477217b2040db318302441766410000000000000041fef7feae9cb921409b7900bf94266541000000000000004103d9f2f1a89a214042554a6b3a276541000000000000004127ced8ca92de214053f2115f6aed67410000000000000041e4dd016b82482240fab342c00dac68410000000000000041b54cda9d4d262140120e660325d265410000000000000041203e7655960b2340522d417e17ef684100000000000000417a578fb5d6b0214028dc61f6ef3767410000000000000041fe33f96f4d152440c5a1f882012f6e41000000000000004159674a151d93204085b2ec7b78356341000000000000004191c5539cba0d224057170727a5346741000000000000004148070bc54c142240ff23430a7d5d67410000000000000041362df5cd33652140ecd674a4b8b966410000000000000041d19f43b7dea52140d0a8287e7361674100000000000000418978bec4df752140b32ea190fa6f68410000000000000041145d99891607224070c9203daf926541000000000000004189b3e28280072240ea72ffac6b3d654100000000000000417dc9e96b3acd214090bc36c07c7768410000000000000041ce32fdb13fbc2140ebee41f39c57664100000000000000417e5f3cc1f11222406d180122b4716741000000000000004143d555840c4c2140378adde1637a654100000000000000419ee5857a585e2240639e07cb25066a410000000000000041724f89750bb22040ed1b2fff3f9162410000000000000041a45ce765171b24404dde7f5977cb6f410000000000000041660eceb69317234079c98035d9026a410000000000000041a89bd9eb74df22405fb0b991fc956a410000000000000041e31f2fd1b2382140037f9ddf8c2567410000000000000041308f1282c1cc224013cfcfc2c478694100000000000000410064578642a12240efcd7de8a48f68410000000000000041923538665e7d214003390b127e466641000000000000004128300182661d2040c7ce4aaae427644100000000000000413bb997af8e142240f63236f0e1606a4100000000000000412da84e1e7aa823407f7c2e0b407d70410000000000000041b322e7b0844d2340f609bfd2e8646a410000000000000041928a5e243c152140d1a2e2773ecc6441000000000000004100167150eba8214021b69334765e6541000000000000004168a3ca57cc0e2540312e72888da171410000000000000041faf6219b53f3214094eaf1176144674100000000000000417829a7920813214014c90cf79efa654100000000000000416a6e886bd99a2140273a77d0357f6a4100000000000000417ed031e98a832140d5c87e5567626541000000000000004104bda52070222340ba584e2a50a96c410000000000000041c4b970ac80bb23400a746c1b13686c410000000000000041a07d10e3e1bd2240b96ee34582786b4100000000000000417dd1bb85457a21408b4a33b2acdc65410000000000000041ecbadddcf9572240258bff3381346a410000000000000041fbd46addd79c22400d27f390b46b69410000000000000041bab560932ad121400ec565f828fc66410000000000000041662a54142956204013d4a3af42cb62410000000000000041a67d3938d933224033f60174039c67410000000000000041bdd6f27ba5042340216b3347c22b6d410000000000000041c6cb31cc57082240baf72f1d8d0e664100000000000000417c7ceb133d5521400e71149414c5654100000000000000417629a2da88742140c5d916af82b1674100000000000000419c5d2148688e2040448a8b6bf4d863410000000000000041d62e4e24d7d8214024a4fb9dbaff684100000000000000412e5205945959214012118c057a1066410000000000000041a8a692b3204a224056dbe45d0ba569410000000000000041278d9e0a55b32140894d7611cb8468410000000000000041183633ada6f9204092e80a0ec7be6341000000000000004148d91a99dc2b2340a87e651678dd6e4100000000000000415252fbaf765b2040a0c56475990664410000000000000041619c21cd9b83224018f44f48f3886a4100000000000000418fcf38c426e41f40db87e633fb3661410000000000000041f88fa5157b4921409b2fbc482f4266410000000000000041e0abaf67ebc6214042ff25e8a77768410000000000000041f8a09e1365f82140f6f437fdecbd694100000000000000412840d8a90ed221406b8b95796a3567410000000000000041e44c122fca642140787c46106f03674100000000000000416c1a5c275f982240c11c621b63ec674100000000000000413426efccf9fc21408cc5a86d1bfd6c410000000000000041713d5f0ba67f22400e1fad8c305e6a4100000000000000417a671d923b782240ca670b5a0ce06841000000000000004158b594b3bf1c234062f40f07b5d06a4100000000000000410629df69031d23409f3836a3626069410000000000000041999e47ff0ee72040fcc481a2868566410000000000000041cd0a20f075642140e9b9af6c7e1b66410000000000000041e806cb295fc12240afad9c3f7c506a410000000000000041ea5ad1e426262140be7b8305739f6341000000000000004140c8a2134f37224010e8fa2717f76a4100000000000000414a1fa8d4fd32234090a2650a66fd6c4100000000000000413a1a3e9ed865214020766caa70c067410000000000000041d04491b4f77a2140ff27af358a0965410000000000000041c0915903ccc0224082f86e09ed956b41000000000000004192312a7d604221407a169a7dc6c965410000000000000041d81bd6c31e7f2140b1921ad0b9eb66410000000000000041860e53c8f77121407bdba81302046741000000000000004129bf060a280c22406f41267bcfeb6741000000000000004124b0d2893d9d2340401fc5bf41526f4100000000000000415ce69b8d31492340f0dff33c76dc6b410000000000000041e233e92410df2140fc5631202c1d664100000000000000410a421e7771482040603b3b1c51ef62410000000000000041c00e2347aab12140f4e1a9df95d767410000000000000041e289b2742997214037a80d9818cc684100000000000000418a7e64eb8f8c2240140086bbe298674100000000000000410eb78ad829d122402f959c2ba4af6b41000000000000004118e6aebcb5532340ca35078330a06c41000000000000004180255c2ac2b02140e2d841f0706765410000000000000041b60fe1fa81c32440c2c84a55a94572410000000000000041980b92163d2a234078025fc6c4ef6a41000000000000004174c91e5b289721407f5ec5523522654100000000000000412c9eac7d77b72140a79c41b5360968410000000000000041769301323e81224078f1f24ebe45684100000000000000413bb1d08cca5923408131b023faa66f4100000000000000416025c2fe884922406f340e91102968410000000000000041571510a109892140db1a1ec1731765410000000000000041c4ba2479bdff204022aba94ca6c963410000000000000041b0d5dd82483a2140d317b0d0326964410000000000000041d71808afd18e224037e81e6c046b69410000000000000041d7028116bb1422404cb7db75002365410000000000000041463b83b73d8e22409adae05617c96d410000000000000041b88157e88453214072d4b4ed86fc67410000000000000041c75002819bf12140a427600025b268410000000000000041d1539cfa27f021401075143ef816674100000000000000411fa752a7ab4c2140a5667de4ade967410000000000000041ae32d6e008dd214001e61f9eb80c65410000000000000041c05f51a0ee6c2240ff48609fcf486c41000000000000004134b6be157d2c22406fe5e8f386f6674100000000000000417812df65a3471f40a94721d1595c614100000000000000415f4c13e17a4c22406a6e61e25fb1684100000000000000413d1d3d7816f6204021099fc569a36741000000000000004162cd2837f5ec1f40a4b97c3cde3361410000000000000041d2a9b17ad1502440f7367ddae7d472410000000000000041447ba0aaae2d2140b0b8a922597e64410000000000000041b85aa81c39cd2140ddbdf053434668410000000000000041c5fb87f918841f4031be02c5afb96041000000000000004116bab12f81f9204027436bda4b4c64410000000000000041b673181dbcb82140d0210e3206ec674100000000000000415c73bfa163fc2140d7a6eff491956941000000000000004182f61561f5302540c8c518304403774100000000000000414d6605da37f2214073b800bf272a6641000000000000004160a4e6817e1d2240bbdcb5cef75f67410000000000000041c9c98dd557462140592c14ef7f7267410000000000000041dd741667b2972240b9acf168049b6e4100000000000000418eac541d31572140e20d3f73e59463410000000000000041ea6151c4f3652140a4a95130055c68410000000000000041bf5b8c0a41fd2240afbcfe5a9fbc6d410000000000000041c2c83e9a81b6214060a6896f1d3369410000000000000041ef734084e1bc21402ec15bd80a60654100000000000000413f1e563fe1f821405c22813c9fac67410000000000000041ff863514f0a61f40e0ca39edd821624100000000000000414c3fdf57776821400cf54bec81cb6641000000000000004199644823117921402c64835284b065410000000000000041a4623e4e91a3214066f090065acd674100000000000000418659ef471ae92240f954e406550d6841000000000000004163b3be008503214014ff6d7b82de654100000000000000418feec69077992240c869aa1d37fa67410000000000000041b28afbc3b2812240e8510dbaf14c69410000000000000041b2e4b94ede3e22402a7e002eeb00684100000000000000416c5417d524f72140f7bd938edefb684100000000000000419cca071166bb2140cf33bf43e20465410000000000000041e832d8334a7d214001c6244583ce6441000000000000004182ebb5fb284c23407ba56af0fc4372410000000000000041c8fb9872b7ab2140805084eace716a4100000000000000419fc32cf4e3a62240d448818e36056d4100000000000000415426da44cf9123401868bf6774c06d41000000000000004134bc613ef8ff2240f6b295e6b79e6b4100000000000000412d85c68bec0a204058e981790b976141000000000000004197c8a31f8b1c204076447c0e215961410000000000000041de5eafb722d92240da0c78212a866b410000000000000041ce47c9b1ceff20407c6f39e0da7365410000000000000041b9a759a897df2240a687e1b6c5e7694100000000000000410596947d670324403c99c72d13d071410000000000000041cc8189e507d72040bada4811ebcd62410000000000000041022dab0d1aed2240104a360c3d36684100000000000000414748fec37b4a21400c9889cf31f96541000000000000004106f0a8a51bdb2340a3c2e8f871dd70410000000000000041103d0d34edc02340d1c14151b40b6d410000000000000041435e09c26f7e224084c973444af76a41000000000000004104ac3478c0472240d02f48db1bfe664100000000000000413a3913ca54fd20402a4d1fce4f0965410000000000000041c00d1207df35214064f19b42c67b68410000000000000041c40d06d5c32223403d5847a4e63a6d410000000000000041262af42f83d4224012f3518ae2bd6a4100000000000000415d2d11b4627321406cc3dc83becb654100000000000000417bf64d955a722140b0aaf4aa7e62674100000000000000418170688287ce2140f65bb86fde69664100000000000000417e7bf45cc9d02240b56aae42a9586a410000000000000041f9f3a694cef22340d5e29a9cf7f86c410000000000000041c8c479e7bacd2240fc2ac0e91dec69410000000000000041e81c69295bb82140efd213bd66cb64410000000000000041dde4733bdcf921407e4ebaab4b5f674100000000000000417d4437abd4a42240878828ad2fb46841000000000000004178764a830b102240258bf7a8bf65694100000000000000419ab6f56d7d1422408cf0779daf9f66410000000000000041ee63eab1776a2140caf313d6217c664100000000000000417f0f8231f96d224034f56ad4036e68410000000000000041ef0690669d6d224045ed9c2e891f6a4100000000000000416389756a6d172240442e3c5c5dfb6641000000000000004148927facb25423402aa19d28d43d6c410000000000000041f6e50b911aed2040bc7150aca4786641000000000000004134033cf99d6421403fa97dbf607267410000000000000041cbf63f739dcf244023cfce1060b36f410000000000000041b423af33ba5a2140de71fc71727964410000000000000041df349420ffde2240d8c7437f0bb8684100000000000000414928d5048e3321406a38e4fc6b71674100000000000000410a601586511a21404a0947d22788654100000000000000418a5a9f3da43f224042698612731268410000000000000041b90a8bd5a743214061727c7b31d2644100000000000000416303ebdcbf1922401c2a40fda5cf65410000000000000041a5df32bd7b70214030dd0686776d65410000000000000041eb3650bea81522402d6f34c4a71669410000000000000041ae5cdad991962140f467440652ca67410000000000000041d47fdf82f3f2214040c48293fad968410000000000000041c8ca49df81fd2040cbfef647d8f16341000000000000004130b889eac25022402818b02ce97b69410000000000000041288e4ffd0c2e2240557929f7b87567410000000000000041406b53119386234092b22c8e91266a410000000000000041ea49df9785822140d89fee5c50c8644100000000000000411cdfdfbf6b7c21408bf5d17be8516d4100000000000000419ca01bbedfb32140655f979e6a99674100000000000000417cb18cdb22352240d0795fd83e6b69410000000000000041e17eba0a6c882240ee09368efe566c4100000000000000410e87b4c5bf58234099c7d83db5ff6a4100000000000000412074e9fed67c224081350da088a96d4100000000000000414a009aef1c0c24402ccbf8e55a0b6f410000000000000041912028c2353b2240845c3779b64c6b4100000000000000410d3d86db78b02140c42933fc0a63664100000000000000411886ab55bec821408a1f84e930ab66410000000000000041e95efef0f5252340f77881fdd3326b410000000000000041e4236c8e4f0d2340865f770e01b46e4100000000000000414a1f2e66e5cf1e409d3d018483285f410000000000000041a834da9370e821407f8ea52f0f8a68410000000000000041fd30dc4350ed21403256e4185e53644100000000000000411cec145802102440d826d6c3937e6b410000000000000041ea4dfd91ebfa214032b14e008f96674100000000000000411f6d1d7b375021408ffca0cafe336741000000000000004151ea6c88551422405d9105f8df4c6c4100000000000000410665879f335e224059c78c769ccd6a410000000000000041e068e4829476204074ae8d7cac9c61410000000000000041010353cccf9c2140b276810f3811664100000000000000419c830c46fea42140c57e379ce4ac67410000000000000041044231acdf212140b8d4aa096c0264410000000000000041c95cb90167f81f40808d224714b061410000000000000041a02c33441f5a23407070657ca9e36941000000000000004124839147662e2240c257e76e05c8684100000000000000413bb32aee4fa12240f6b4fcf38a926d4100000000000000410706e101ec6b20406f174379b28061410000000000000041d88de731f5cc20404e05f6b2decd624100000000000000415538d41490c322403439d1eb495c6a41000000000000004110542017e68a1f404e5e2ab9007c61410000000000000041ec11ed30b62822409ef90168861e6a410000000000000041a6aae52b321923408883e21d53916c4100000000000000415cfe351bc6a92040d89ebbfae41966410000000000000041fecde0630eb422409ffe6e28db9e6c41000000000000004194cf3f02a3d72140615c83cfddce66410000	\N
\.


--
-- Data for Name: directory_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.directory_migrations (schemaversionsid, scriptname, applied) FROM stdin;
1	0001	2026-12-23 19:59:47.731452
\.


--
-- Data for Name: directory_runs; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.directory_runs (id, arrived, run, next_substream) FROM stdin;
453ef5ae05c6c128	639336527918444351	{"runId":"453ef5ae05c6c128","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.0015,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"paused"},"wish":"pause","revision":1}	0
\.


--
-- Data for Name: gateway_cluster; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.gateway_cluster (id, heard, listing) FROM stdin;
1	639336527948240496	{"engines":[{"id":"ec2fb7efe5331989","name":"engine0","host":"vm","class":1,"slots":1,"freeSlots":1,"observationsPerSecond":0,"work":[{"runId":"453ef5ae05c6c128","substreams":[0]}]}],"models":[{"name":"mm1","description":"M/M/1 queue","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"initial","type":"whole","description":"Customers in the system at the start","default":"0","min":0,"max":1000000,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"md1","description":"M/D/1 queue","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"initial","type":"whole","description":"Customers in the system at the start","default":"0","min":0,"max":1000000,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"mh21","description":"M/H2/1 queue: hyperexponential service with balanced means","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"scv","type":"number","description":"Squared coefficient of variation of the service time","default":"5","min":1,"max":10000,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"mmc","description":"M/M/c queue","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"servers","type":"whole","description":"Number of servers","default":"2","min":1,"max":10000,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"mm1k","description":"M/M/1/K queue, which turns customers away when full","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"capacity","type":"whole","description":"Most customers in the system","default":"20","min":1,"max":1000000,"choices":null,"refusesLeadingDash":false}],"metrics":["loss"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":true},{"name":"ar1","description":"First-order autoregression with standard normal noise","inputs":[{"name":"phi","type":"number","description":"Correlation of neighbouring values","default":"0.995","min":-1,"max":1,"choices":null,"refusesLeadingDash":false},{"name":"mean","type":"number","description":"Steady-state mean","default":"100","min":-1000000000000000,"max":1000000000000000,"choices":null,"refusesLeadingDash":false},{"name":"start","type":"number","description":"The value before the first","default":"0","min":-1000000000000000,"max":1000000000000000,"choices":null,"refusesLeadingDash":false}],"metrics":["value"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"mm1-events","description":"M/M/1 queue in the event style","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response","queue","utilisation"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"mm1-processes","description":"M/M/1 queue in the process style","inputs":[{"name":"load","type":"number","description":"Arrival rate per server; stable below 1","default":"0.9","min":1E-06,"max":100,"choices":null,"refusesLeadingDash":false}],"metrics":["wait","response","queue","utilisation"],"isProgram":false,"mayHaveOtherMetrics":false,"neverEnds":true,"canStartFull":false},{"name":"clinic","description":"A walk-in clinic whose doctors see urgent patients first","inputs":[{"name":"doctors","type":"whole","description":"Doctors on duty","default":"3","min":1,"max":100,"choices":null,"refusesLeadingDash":false},{"name":"arrivals","type":"number","description":"Patients an hour","default":"8","min":0.1,"max":1000,"choices":null,"refusesLeadingDash":false}],"metrics":["routine_wait","urgent_wait"],"isProgram":true,"mayHaveOtherMetrics":false,"neverEnds":false,"canStartFull":false}],"waitingReplications":0}
\.


--
-- Data for Name: gateway_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.gateway_migrations (schemaversionsid, scriptname, applied) FROM stdin;
1	0001	2026-12-23 19:59:31.988107
2	0002	2026-12-23 19:59:32.030517
\.


--
-- Data for Name: gateway_runs; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.gateway_runs (id, submitted, idempotency_key, asked, request, words, wish, revision, finished, summary, result, traces, sweep) FROM stdin;
1d0f7946b5d3b48b	1798055990179173	\N	{"model":"mm1","inputs":{},"metrics":[],"quantiles":[0.9],"parallel":2,"seed":1,"name":"finished"}	{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.05,"confidence":0.95,"quantiles":[0.9],"parallel":2,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"finished"}	1d0f7946b5d3b48b converged finished mm1 (load=0.9, initial=0)	0	0	1	{"schemaVersion":1,"id":"1d0f7946b5d3b48b","status":"converged","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.05,"confidence":0.95,"quantiles":[0.9],"parallel":2,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"finished"},"totalObservations":753664,"elapsedSeconds":0.210491,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":8.638100241515744,"halfWidth":0.43107667825039764,"lower":8.207023563265347,"upper":9.069176919766141,"confidence":0.95,"observations":540672,"discarded":16384,"replications":2,"precision":0.05,"absolute":null,"shortfall":null},{"name":"wait","statistic":"quantile","quantile":0.9,"status":"converged","estimate":20.852534448818897,"halfWidth":1.022465551181103,"lower":19.830068897637794,"upper":21.875,"confidence":0.95,"observations":720896,"discarded":32768,"replications":2,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[],"warnings":[],"error":null}	{"schemaVersion":1,"id":"1d0f7946b5d3b48b","status":"converged","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.05,"confidence":0.95,"quantiles":[0.9],"parallel":2,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"finished"},"totalObservations":753664,"elapsedSeconds":0.210491,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":8.638100241515744,"halfWidth":0.43107667825039764,"lower":8.207023563265347,"upper":9.069176919766141,"confidence":0.95,"observations":540672,"discarded":16384,"replications":2,"precision":0.05,"absolute":null,"shortfall":null},{"name":"wait","statistic":"quantile","quantile":0.9,"status":"converged","estimate":20.852534448818897,"halfWidth":1.022465551181103,"lower":19.830068897637794,"upper":21.875,"confidence":0.95,"observations":720896,"discarded":32768,"replications":2,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":376832,"frozenAt":{"wait":278528}},{"substream":1,"observations":376832,"frozenAt":{"wait":278528}}],"warnings":[],"error":null}	[{"key":"wait","history":[{"count":256,"estimate":2.755297050230771,"halfWidth":4.937852658815592},{"count":512,"estimate":2.5947636619315935,"halfWidth":2.7143804214875473},{"count":32768,"estimate":7.4257881188162465,"halfWidth":1.043621458235802},{"count":65536,"estimate":8.460553810257728,"halfWidth":1.3266347939398582},{"count":131072,"estimate":8.401396346230738,"halfWidth":0.9739425377251122},{"count":262144,"estimate":8.357060889007073,"halfWidth":0.9799949653702228},{"count":360448,"estimate":8.547423640187365,"halfWidth":0.5742063981161944},{"count":442368,"estimate":8.584140101399335,"halfWidth":0.5549168491283676},{"count":557056,"estimate":8.638100241515744,"halfWidth":0.43107667825039764}],"batches":[{"count":2048,"estimate":8.125551901603629,"halfWidth":null},{"count":6144,"estimate":6.411313145309322,"halfWidth":null},{"count":10240,"estimate":8.048728409197855,"halfWidth":null},{"count":14336,"estimate":6.748522828203154,"halfWidth":null},{"count":18432,"estimate":6.505951659396498,"halfWidth":null},{"count":22528,"estimate":10.554725223550609,"halfWidth":null},{"count":26624,"estimate":10.337016683720405,"halfWidth":null},{"count":30720,"estimate":10.847147715014302,"halfWidth":null},{"count":34816,"estimate":7.556369179421144,"halfWidth":null},{"count":38912,"estimate":11.375612602864571,"halfWidth":null},{"count":43008,"estimate":8.950128972392346,"halfWidth":null},{"count":47104,"estimate":7.5406040958043565,"halfWidth":null},{"count":51200,"estimate":7.564548068696189,"halfWidth":null},{"count":55296,"estimate":8.77503631212372,"halfWidth":null},{"count":59392,"estimate":7.935990956378851,"halfWidth":null},{"count":63488,"estimate":7.234546596991726,"halfWidth":null},{"count":67584,"estimate":8.73074927405487,"halfWidth":null},{"count":71680,"estimate":7.136040217446945,"halfWidth":null},{"count":75776,"estimate":6.879963402763213,"halfWidth":null},{"count":79872,"estimate":5.5089419250742235,"halfWidth":null},{"count":83968,"estimate":10.549234568863493,"halfWidth":null},{"count":88064,"estimate":7.0939237559123995,"halfWidth":null},{"count":92160,"estimate":9.270583564373698,"halfWidth":null},{"count":96256,"estimate":14.320887613929537,"halfWidth":null},{"count":100352,"estimate":8.304513311993695,"halfWidth":null},{"count":104448,"estimate":8.530317992412026,"halfWidth":null},{"count":108544,"estimate":6.538884645415416,"halfWidth":null},{"count":112640,"estimate":8.707660819933043,"halfWidth":null},{"count":116736,"estimate":6.663831990904595,"halfWidth":null},{"count":120832,"estimate":7.860627583192352,"halfWidth":null},{"count":124928,"estimate":9.060134473292123,"halfWidth":null},{"count":129024,"estimate":7.526349970592589,"halfWidth":null},{"count":133120,"estimate":11.855812338874301,"halfWidth":null},{"count":137216,"estimate":6.8239499432350375,"halfWidth":null},{"count":141312,"estimate":11.208107191849011,"halfWidth":null},{"count":145408,"estimate":8.022218205262472,"halfWidth":null},{"count":149504,"estimate":7.078077291219243,"halfWidth":null},{"count":153600,"estimate":9.29417512320267,"halfWidth":null},{"count":157696,"estimate":10.63102480202418,"halfWidth":null},{"count":161792,"estimate":8.236141485241339,"halfWidth":null},{"count":165888,"estimate":7.476184108489754,"halfWidth":null},{"count":169984,"estimate":9.735598971516787,"halfWidth":null},{"count":174080,"estimate":10.81682114345481,"halfWidth":null},{"count":178176,"estimate":7.229126315622352,"halfWidth":null},{"count":182272,"estimate":8.201483575456692,"halfWidth":null},{"count":186368,"estimate":10.87018355533742,"halfWidth":null},{"count":190464,"estimate":8.887318025655798,"halfWidth":null},{"count":194560,"estimate":7.387196410784469,"halfWidth":null},{"count":198656,"estimate":9.573121153603196,"halfWidth":null},{"count":202752,"estimate":7.674349032783145,"halfWidth":null},{"count":206848,"estimate":10.91309260336036,"halfWidth":null},{"count":210944,"estimate":6.676390344488988,"halfWidth":null},{"count":215040,"estimate":9.60766153278751,"halfWidth":null},{"count":219136,"estimate":6.929950684252105,"halfWidth":null},{"count":223232,"estimate":9.735357482947801,"halfWidth":null},{"count":227328,"estimate":7.254199997892086,"halfWidth":null},{"count":231424,"estimate":7.13253181384548,"halfWidth":null},{"count":235520,"estimate":6.569022997726949,"halfWidth":null},{"count":239616,"estimate":12.832018525843166,"halfWidth":null},{"count":243712,"estimate":8.564232180548348,"halfWidth":null},{"count":247808,"estimate":7.1527617248262105,"halfWidth":null},{"count":251904,"estimate":9.834739573035417,"halfWidth":null},{"count":256000,"estimate":8.984202152536966,"halfWidth":null},{"count":260096,"estimate":9.011515216606583,"halfWidth":null},{"count":264192,"estimate":9.256928076372903,"halfWidth":null},{"count":268288,"estimate":10.126631579962265,"halfWidth":null},{"count":272384,"estimate":9.051301111658034,"halfWidth":null},{"count":276480,"estimate":6.823615253825296,"halfWidth":null},{"count":280576,"estimate":9.292441693821152,"halfWidth":null},{"count":284672,"estimate":5.606845517807425,"halfWidth":null},{"count":288768,"estimate":11.593791890874588,"halfWidth":null},{"count":292864,"estimate":6.661203285187608,"halfWidth":null},{"count":296960,"estimate":8.127149158596541,"halfWidth":null},{"count":301056,"estimate":7.598386684045491,"halfWidth":null},{"count":305152,"estimate":8.030483863886664,"halfWidth":null},{"count":309248,"estimate":7.068023167287839,"halfWidth":null},{"count":313344,"estimate":7.786404273038534,"halfWidth":null},{"count":317440,"estimate":10.84925591307087,"halfWidth":null},{"count":321536,"estimate":7.8698393057024205,"halfWidth":null},{"count":325632,"estimate":7.1455093607297435,"halfWidth":null},{"count":329728,"estimate":10.256288823618892,"halfWidth":null},{"count":333824,"estimate":6.906790426153077,"halfWidth":null},{"count":337920,"estimate":9.24683111347911,"halfWidth":null},{"count":342016,"estimate":10.638406238039245,"halfWidth":null},{"count":346112,"estimate":6.906526376689994,"halfWidth":null},{"count":350208,"estimate":8.84950523147686,"halfWidth":null},{"count":354304,"estimate":6.596324631591287,"halfWidth":null},{"count":358400,"estimate":7.029683077862634,"halfWidth":null},{"count":362496,"estimate":6.062925823622516,"halfWidth":null},{"count":366592,"estimate":8.661846239006268,"halfWidth":null},{"count":370688,"estimate":10.645040197293431,"halfWidth":null},{"count":374784,"estimate":6.955371726491631,"halfWidth":null}],"replications":[{"count":1,"estimate":8.56486822529759,"halfWidth":0.42131381522264083},{"count":2,"estimate":8.468453773800475,"halfWidth":0.5451098200216612}],"periodogram":[4.406225884529455,4.200578345323445,4.468091319006311,4.332323136454134,4.181906133850162,4.610172586305362,4.434732692065476,4.424578547804186,4.506546331048776,4.236278932789052,4.269472450595197,4.347037385180949,4.188391869323487,4.658950238436701,4.260710093797606,4.447638299780234,4.345628966667553,3.9244639029660853,4.609816195354667,4.621101405919788,4.067763908282885,4.6241820956955255,4.618195394522203,4.276298671807743,4.585417615653956],"fit":[4.398498680559607,4.390911558439118,4.381788563223149,4.373800616705863,4.366947718887263,4.361229869767346,4.3566470693461135,4.353199317623566,4.350886614599702,4.349708960274522,4.3496663546480265,4.350758797720215,4.3529862894910885,4.356348829960646,4.360846419128888,4.366479056995813,4.373246743561423,4.3811494788257175,4.390187262788696,4.400360095450359,4.411667976810706,4.424110906869737,4.437688885627453,4.452401913083853,4.468249989238937,4.485233114092705]},{"key":"wait, 0.9 quantile","history":[{"count":32768,"estimate":17.525000000000002,"halfWidth":3.224999999999998},{"count":65536,"estimate":20.47939814814815,"halfWidth":3.5831018518518505},{"count":131072,"estimate":20.570032051282055,"halfWidth":2.4299679487179446},{"count":262144,"estimate":20.258698830409358,"halfWidth":1.866301169590642},{"count":360448,"estimate":20.856439393939393,"halfWidth":1.518560606060607},{"count":442368,"estimate":20.980211864406776,"halfWidth":1.332288135593224},{"count":557056,"estimate":21.105642144638406,"halfWidth":1.2693578553615943},{"count":688128,"estimate":21.105016094420602,"halfWidth":1.082483905579398}],"batches":[],"replications":[],"periodogram":[],"fit":[]}]	\N
da9abd833fc2347d	1798055991678540	\N		{"model":"mm1","inputs":{"initial":0,"load":0.5},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000}	da9abd833fc2347d converged  mm1 (initial=0, load=0.5)	0	0	1	{"schemaVersion":1,"id":"da9abd833fc2347d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.5},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":73728,"elapsedSeconds":0.036341,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.998841979106746,"halfWidth":0.044703331413756736,"lower":0.9541386476929893,"upper":1.0435453105205028,"confidence":0.95,"observations":71680,"discarded":2048,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[],"warnings":[],"error":null}	{"schemaVersion":1,"id":"da9abd833fc2347d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.5},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":73728,"elapsedSeconds":0.036341,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.998841979106746,"halfWidth":0.044703331413756736,"lower":0.9541386476929893,"upper":1.0435453105205028,"confidence":0.95,"observations":71680,"discarded":2048,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":73728}],"warnings":[],"error":null}	[{"key":"wait","history":[{"count":4096,"estimate":0.9395061612873059,"halfWidth":0.1577235198173257},{"count":8192,"estimate":0.9829937132946063,"halfWidth":0.1228190338364773},{"count":16384,"estimate":0.9515598952448379,"halfWidth":0.0687713233930358},{"count":20480,"estimate":0.9521446109985602,"halfWidth":0.062153425608451086},{"count":24576,"estimate":0.9817894889638736,"halfWidth":0.07309693447151897},{"count":32768,"estimate":0.9975085976194581,"halfWidth":0.09184635526401663},{"count":45056,"estimate":1.0134903043937786,"halfWidth":0.10006080233452057},{"count":73728,"estimate":0.998841979106746,"halfWidth":0.044703331413756736}],"batches":[{"count":512,"estimate":1.066250355774802,"halfWidth":null},{"count":1536,"estimate":0.8613649906503416,"halfWidth":null},{"count":2560,"estimate":0.8726249127005928,"halfWidth":null},{"count":3584,"estimate":1.0011351454649609,"halfWidth":null},{"count":4608,"estimate":1.0590224135335373,"halfWidth":null},{"count":5632,"estimate":1.123038063868257,"halfWidth":null},{"count":6656,"estimate":0.8591139214686943,"halfWidth":null},{"count":7680,"estimate":1.0030378267799644,"halfWidth":null},{"count":8704,"estimate":1.1220970368473075,"halfWidth":null},{"count":9728,"estimate":0.8121211310271916,"halfWidth":null},{"count":10752,"estimate":0.8683440251207643,"halfWidth":null},{"count":11776,"estimate":0.8678810067224351,"halfWidth":null},{"count":12800,"estimate":0.928035317590353,"halfWidth":null},{"count":13824,"estimate":0.7600187744775974,"halfWidth":null},{"count":14848,"estimate":1.0697735686113858,"halfWidth":null},{"count":15872,"estimate":1.0855625522032155,"halfWidth":null},{"count":16896,"estimate":0.9189925760128372,"halfWidth":null},{"count":17920,"estimate":0.8073705891021479,"halfWidth":null},{"count":18944,"estimate":0.9654118704363481,"halfWidth":null},{"count":19968,"estimate":1.04809590587017,"halfWidth":null},{"count":20992,"estimate":1.5883610059126552,"halfWidth":null},{"count":22016,"estimate":0.9455110903232142,"halfWidth":null},{"count":23040,"estimate":0.8630281837186724,"halfWidth":null},{"count":24064,"estimate":1.1292033063900502,"halfWidth":null},{"count":25088,"estimate":1.5095218834475521,"halfWidth":null},{"count":26112,"estimate":0.8777401864331853,"halfWidth":null},{"count":27136,"estimate":1.0373513967666836,"halfWidth":null},{"count":28160,"estimate":0.9213996365444691,"halfWidth":null},{"count":29184,"estimate":0.9744299197767715,"halfWidth":null},{"count":30208,"estimate":1.1133001540076157,"halfWidth":null},{"count":31232,"estimate":0.9645554823353044,"halfWidth":null},{"count":32256,"estimate":0.9653226520589251,"halfWidth":null},{"count":33280,"estimate":1.6237594360374767,"halfWidth":null},{"count":34304,"estimate":1.1049666862042251,"halfWidth":null},{"count":35328,"estimate":0.7794330768437445,"halfWidth":null},{"count":36352,"estimate":1.124492085972761,"halfWidth":null},{"count":37376,"estimate":1.0180100512807162,"halfWidth":null},{"count":38400,"estimate":0.991514592339303,"halfWidth":null},{"count":39424,"estimate":0.9894271772444878,"halfWidth":null},{"count":40448,"estimate":1.1755844167540563,"halfWidth":null},{"count":41472,"estimate":0.9839194955639821,"halfWidth":null},{"count":42496,"estimate":0.9266332052698645,"halfWidth":null},{"count":43520,"estimate":0.8833238164653348,"halfWidth":null},{"count":44544,"estimate":1.0317154745861636,"halfWidth":null},{"count":45568,"estimate":0.8212789251763273,"halfWidth":null},{"count":46592,"estimate":1.0467647502930943,"halfWidth":null},{"count":47616,"estimate":0.8708982321546433,"halfWidth":null},{"count":48640,"estimate":0.8583704330863788,"halfWidth":null},{"count":49664,"estimate":1.1233221328155216,"halfWidth":null},{"count":50688,"estimate":0.8009230936120422,"halfWidth":null},{"count":51712,"estimate":1.4345393104859419,"halfWidth":null},{"count":52736,"estimate":1.052844683529192,"halfWidth":null},{"count":53760,"estimate":0.9470754573122061,"halfWidth":null},{"count":54784,"estimate":1.0725550369925227,"halfWidth":null},{"count":55808,"estimate":1.003400110617208,"halfWidth":null},{"count":56832,"estimate":0.7616795655749936,"halfWidth":null},{"count":57856,"estimate":0.7991462635110849,"halfWidth":null},{"count":58880,"estimate":0.9262014649941461,"halfWidth":null},{"count":59904,"estimate":0.9373934983340168,"halfWidth":null},{"count":60928,"estimate":1.315486662161712,"halfWidth":null},{"count":61952,"estimate":0.8862929654080347,"halfWidth":null},{"count":62976,"estimate":1.1454004674543246,"halfWidth":null},{"count":64000,"estimate":1.0987602339838087,"halfWidth":null},{"count":65024,"estimate":0.9347932101823725,"halfWidth":null},{"count":66048,"estimate":0.8824197190349297,"halfWidth":null},{"count":67072,"estimate":0.991952808841545,"halfWidth":null},{"count":68096,"estimate":0.833689074298561,"halfWidth":null},{"count":69120,"estimate":0.93150204003278,"halfWidth":null},{"count":70144,"estimate":1.1015056044883496,"halfWidth":null},{"count":71168,"estimate":0.8141337746269076,"halfWidth":null},{"count":72192,"estimate":0.9209675785707421,"halfWidth":null},{"count":73216,"estimate":0.9114603897838578,"halfWidth":null}],"replications":[{"count":1,"estimate":0.998841979106746,"halfWidth":0.04374381636784455}],"periodogram":[1.698455460376634,0.910985113384495,1.6919286867746501,1.7288169750328002,1.4155254045550076,1.2583523577871991,1.4646849320941213,1.7840591012030282,2.031266880457276,1.318282350613817,1.4621338693942127,2.0101409217099313,1.665302874756978,1.5843136938631086,1.393336137368606,1.868033681176183,0.7636027678828734,1.5393356196351444,1.6038335337656522,1.501245729572726,1.6019565823135675,1.0480849518388293,1.3837549695656188,1.5689009154338056,1.5317354611033518],"fit":[1.4423693675734555,1.4597612375924052,1.481030447869861,1.500105429864105,1.5169861835751373,1.5316727090029576,1.544165006147566,1.5544630750089625,1.5625669155871473,1.5684765278821202,1.5721919118938812,1.5737130676224305,1.5730399950677676,1.570172694229893,1.5651111651088068,1.5578554077045084,1.5484054220169983,1.5367612080462763,1.5229227657923425,1.5068900952551967,1.4886631964348391,1.4682420693312699,1.4456267139444885,1.4208171302744954,1.3938133183212904,1.3646152780848737]}]	0becf0bb12272095
5c9db6b31e5eff1d	1798055991678539	\N		{"model":"mm1","inputs":{"initial":0,"load":0.3},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000}	5c9db6b31e5eff1d converged  mm1 (initial=0, load=0.3)	0	0	1	{"schemaVersion":1,"id":"5c9db6b31e5eff1d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.3},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":61440,"elapsedSeconds":0,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.4338861944792435,"halfWidth":0.02163634730225844,"lower":0.41224984717698504,"upper":0.4555225417815019,"confidence":0.95,"observations":59648,"discarded":1792,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[],"warnings":[],"error":null}	{"schemaVersion":1,"id":"5c9db6b31e5eff1d","status":"converged","request":{"model":"mm1","inputs":{"initial":0,"load":0.3},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000},"totalObservations":61440,"elapsedSeconds":0,"metrics":[{"name":"wait","statistic":"mean","status":"converged","estimate":0.4338861944792435,"halfWidth":0.02163634730225844,"lower":0.41224984717698504,"upper":0.4555225417815019,"confidence":0.95,"observations":59648,"discarded":1792,"replications":1,"precision":0.05,"absolute":null,"shortfall":null}],"replications":[{"substream":0,"observations":61440}],"warnings":[],"error":null}	[{"key":"wait","history":[{"count":1024,"estimate":0.40752085693048223,"halfWidth":0.1715500347959285},{"count":2048,"estimate":0.4044819785251459,"halfWidth":0.08386456815105489},{"count":4096,"estimate":0.40668672176466314,"halfWidth":0.05094614095200183},{"count":8192,"estimate":0.41934129796645364,"halfWidth":0.03778559976438662},{"count":10752,"estimate":0.4068157791528673,"halfWidth":0.04543816791705766},{"count":21504,"estimate":0.4307232918948014,"halfWidth":0.036484133402877914},{"count":25600,"estimate":0.440511204082526,"halfWidth":0.03689892605475975},{"count":55296,"estimate":0.43556104566727816,"halfWidth":0.024299454505726435}],"batches":[{"count":384,"estimate":0.37902444588685147,"halfWidth":null},{"count":1152,"estimate":0.4631255617802255,"halfWidth":null},{"count":1920,"estimate":0.39321728254719246,"halfWidth":null},{"count":2688,"estimate":0.4117201356449773,"halfWidth":null},{"count":3456,"estimate":0.40769556727059375,"halfWidth":null},{"count":4224,"estimate":0.4615668016980071,"halfWidth":null},{"count":4992,"estimate":0.4742619420165208,"halfWidth":null},{"count":5760,"estimate":0.5146159587542635,"halfWidth":null},{"count":6528,"estimate":0.3266416134995124,"halfWidth":null},{"count":7296,"estimate":0.3869203158860998,"halfWidth":null},{"count":8064,"estimate":0.3924585665745753,"halfWidth":null},{"count":8832,"estimate":0.4585474515290735,"halfWidth":null},{"count":9600,"estimate":0.40703518241896164,"halfWidth":null},{"count":10368,"estimate":0.24685948157241006,"halfWidth":null},{"count":11136,"estimate":0.3739842338112227,"halfWidth":null},{"count":11904,"estimate":0.47006615773324606,"halfWidth":null},{"count":12672,"estimate":0.46748505935418744,"halfWidth":null},{"count":13440,"estimate":0.3870015429071941,"halfWidth":null},{"count":14208,"estimate":0.41682529922427347,"halfWidth":null},{"count":14976,"estimate":0.4606357069865906,"halfWidth":null},{"count":15744,"estimate":0.41214007077135234,"halfWidth":null},{"count":16512,"estimate":0.44970495531445337,"halfWidth":null},{"count":17280,"estimate":0.3911077073973346,"halfWidth":null},{"count":18048,"estimate":0.38337929966745765,"halfWidth":null},{"count":18816,"estimate":0.3727680216668614,"halfWidth":null},{"count":19584,"estimate":0.48632668589689465,"halfWidth":null},{"count":20352,"estimate":0.5455322624575145,"halfWidth":null},{"count":21120,"estimate":0.6654846617597687,"halfWidth":null},{"count":21888,"estimate":0.39772688886667545,"halfWidth":null},{"count":22656,"estimate":0.4141843562675851,"halfWidth":null},{"count":23424,"estimate":0.3590995110085556,"halfWidth":null},{"count":24192,"estimate":0.5827280850797197,"halfWidth":null},{"count":24960,"estimate":0.6402716318544348,"halfWidth":null},{"count":25728,"estimate":0.5042742007769748,"halfWidth":null},{"count":26496,"estimate":0.4056393069889497,"halfWidth":null},{"count":27264,"estimate":0.4224383034480258,"halfWidth":null},{"count":28032,"estimate":0.4556799282694819,"halfWidth":null},{"count":28800,"estimate":0.4045482853223598,"halfWidth":null},{"count":29568,"estimate":0.3776464987542087,"halfWidth":null},{"count":30336,"estimate":0.5253730638206924,"halfWidth":null},{"count":31104,"estimate":0.406637661319406,"halfWidth":null},{"count":31872,"estimate":0.34463776026029325,"halfWidth":null},{"count":32640,"estimate":0.418419861005009,"halfWidth":null},{"count":33408,"estimate":0.5992033168737126,"halfWidth":null},{"count":34176,"estimate":0.41332325945885456,"halfWidth":null},{"count":34944,"estimate":0.32711163270922716,"halfWidth":null},{"count":35712,"estimate":0.3136416298153045,"halfWidth":null},{"count":36480,"estimate":0.5436402747503233,"halfWidth":null},{"count":37248,"estimate":0.5021754662846765,"halfWidth":null},{"count":38016,"estimate":0.3516796306342963,"halfWidth":null},{"count":38784,"estimate":0.4980773036104909,"halfWidth":null},{"count":39552,"estimate":0.4538401020569584,"halfWidth":null},{"count":40320,"estimate":0.5277983570554874,"halfWidth":null},{"count":41088,"estimate":0.47421739456209006,"halfWidth":null},{"count":41856,"estimate":0.42655743920838857,"halfWidth":null},{"count":42624,"estimate":0.4339850424455059,"halfWidth":null},{"count":43392,"estimate":0.38887775206919256,"halfWidth":null},{"count":44160,"estimate":0.3471512632351505,"halfWidth":null},{"count":44928,"estimate":0.4499400316351989,"halfWidth":null},{"count":45696,"estimate":0.3795509591671422,"halfWidth":null},{"count":46464,"estimate":0.4653833268833715,"halfWidth":null},{"count":47232,"estimate":0.37426860729067407,"halfWidth":null},{"count":48000,"estimate":0.42140220386195976,"halfWidth":null},{"count":48768,"estimate":0.4226872621801649,"halfWidth":null},{"count":49536,"estimate":0.5256303260498566,"halfWidth":null},{"count":50304,"estimate":0.4200261374592922,"halfWidth":null},{"count":51072,"estimate":0.40753320613065724,"halfWidth":null},{"count":51840,"estimate":0.526320607171062,"halfWidth":null},{"count":52608,"estimate":0.4421856891362378,"halfWidth":null},{"count":53376,"estimate":0.4075489728186096,"halfWidth":null},{"count":54144,"estimate":0.35247537094984527,"halfWidth":null},{"count":54912,"estimate":0.469753323802828,"halfWidth":null},{"count":55680,"estimate":0.4176887085988808,"halfWidth":null},{"count":56448,"estimate":0.29191894129395884,"halfWidth":null},{"count":57216,"estimate":0.35294538244951923,"halfWidth":null},{"count":57984,"estimate":0.3904396147868094,"halfWidth":null},{"count":58752,"estimate":0.48573319738708076,"halfWidth":null},{"count":59520,"estimate":0.32198784368768546,"halfWidth":null},{"count":60288,"estimate":0.6109782731655832,"halfWidth":null},{"count":61056,"estimate":0.4307525227603219,"halfWidth":null}],"replications":[{"count":1,"estimate":0.4338861944792435,"halfWidth":0.018279906754796335}],"periodogram":[0.7284759815584188,0.841628188374878,0.8976209667057493,0.15365182301858427,0.47762237427628335,0.7965934957414954,1.1687565148960037,1.2302636635256494,-0.13992203232163833,1.3323898767910272,0.870567191233912,-0.17076446437053142,0.03479853618617314,0.5501534191862496,0.5999257513183213,0.3507776533537603,0.6919240027857002,0.7991911363326194,0.3275293400093717,0.8629585558337557,0.5047699837026015,0.5748249719443767,-0.1435051943181785,0.6207878104815723,0.18921538142676644],"fit":[0.7494407080289595,0.7416212878656765,0.730764286781677,0.7194145913742995,0.7075722016435443,0.6952371175894111,0.6824093392119,0.6690888665110111,0.6552756994867441,0.6409698381390995,0.6261712824680769,0.6108800324736763,0.595096088155898,0.5788194495147416,0.5620501165502075,0.5447880892622955,0.5270333676510055,0.5087859517163378,0.4900458414582921,0.4708130368768685,0.4510875379720671,0.43086934474388777,0.4101584571923305,0.3889548753173954,0.36725859911908243,0.3450696285973916]}]	0becf0bb12272095
453ef5ae05c6c128	1798055991836141	\N	{"model":"mm1","inputs":{},"metrics":[],"precision":0.0015,"parallel":1,"seed":1,"name":"paused"}	{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.0015,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"paused"}	453ef5ae05c6c128 paused paused mm1 (load=0.9, initial=0)	1	1	0	{"schemaVersion":1,"id":"453ef5ae05c6c128","status":"paused","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.0015,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"paused"},"totalObservations":32505856,"elapsedSeconds":0.283359,"metrics":[{"name":"wait","statistic":"mean","status":"running","estimate":9.009684266714014,"halfWidth":0.06886056336243684,"lower":8.940823703351578,"upper":9.078544830076451,"confidence":0.95,"observations":31588352,"discarded":917504,"replications":1,"precision":0.0015,"absolute":null,"shortfall":25.962079824957065}],"replications":[],"warnings":[],"error":null}	{"schemaVersion":1,"id":"453ef5ae05c6c128","status":"paused","request":{"model":"mm1","inputs":{"load":0.9,"initial":0},"metrics":["wait"],"precision":0.0015,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000,"name":"paused"},"totalObservations":32505856,"elapsedSeconds":0.283359,"metrics":[{"name":"wait","statistic":"mean","status":"running","estimate":9.009684266714014,"halfWidth":0.06886056336243684,"lower":8.940823703351578,"upper":9.078544830076451,"confidence":0.95,"observations":31588352,"discarded":917504,"replications":1,"precision":0.0015,"absolute":null,"shortfall":25.962079824957065}],"replications":[{"substream":0,"observations":32505856}],"warnings":[],"error":null}	[{"key":"wait","history":[{"count":64,"estimate":5.249656099616013,"halfWidth":93.38812337244768},{"count":128,"estimate":3.412651604724815,"halfWidth":18.038108705291954},{"count":256,"estimate":2.749943620201985,"halfWidth":10.055235163694764},{"count":16384,"estimate":7.465138029392344,"halfWidth":1.3973397643004957},{"count":65536,"estimate":8.783060260547437,"halfWidth":1.6057565840151076},{"count":131072,"estimate":8.248640048238492,"halfWidth":0.917396834477413},{"count":262144,"estimate":8.72545289608233,"halfWidth":0.5821295674729488},{"count":524288,"estimate":8.657215073688157,"halfWidth":0.41953507530549006},{"count":1048576,"estimate":8.743927219069551,"halfWidth":0.29246290907069317},{"count":2097152,"estimate":8.892963415918281,"halfWidth":0.2629030262853064},{"count":4194304,"estimate":8.994752776603553,"halfWidth":0.16211708595232951},{"count":8388608,"estimate":8.991677420618325,"halfWidth":0.13701777704543255},{"count":16777216,"estimate":8.994703858722376,"halfWidth":0.09236581218593604}],"batches":[{"count":196608,"estimate":8.536601300707588,"halfWidth":null},{"count":589824,"estimate":8.866435803885173,"halfWidth":null},{"count":983040,"estimate":9.07968741975139,"halfWidth":null},{"count":1376256,"estimate":9.058108596245622,"halfWidth":null},{"count":1769472,"estimate":8.921374473254227,"halfWidth":null},{"count":2162688,"estimate":8.856010492714848,"halfWidth":null},{"count":2555904,"estimate":8.92772071349461,"halfWidth":null},{"count":2949120,"estimate":8.956600825927183,"halfWidth":null},{"count":3342336,"estimate":9.315568469415437,"halfWidth":null},{"count":3735552,"estimate":9.149030676549764,"halfWidth":null},{"count":4128768,"estimate":8.705748066957574,"halfWidth":null},{"count":4521984,"estimate":9.506870257882248,"halfWidth":null},{"count":4915200,"estimate":9.30009918016791,"halfWidth":null},{"count":5308416,"estimate":8.771620684053362,"halfWidth":null},{"count":5701632,"estimate":9.396798990988112,"halfWidth":null},{"count":6094848,"estimate":9.093834615391648,"halfWidth":null},{"count":6488064,"estimate":8.794381510454985,"halfWidth":null},{"count":6881280,"estimate":9.208878838694872,"halfWidth":null},{"count":7274496,"estimate":8.55740919394938,"halfWidth":null},{"count":7667712,"estimate":8.914269565533031,"halfWidth":null},{"count":8060928,"estimate":8.974508453649912,"halfWidth":null},{"count":8454144,"estimate":8.469497355063517,"halfWidth":null},{"count":8847360,"estimate":8.839059362337869,"halfWidth":null},{"count":9240576,"estimate":8.968241376439659,"halfWidth":null},{"count":9633792,"estimate":9.159412169665774,"halfWidth":null},{"count":10027008,"estimate":9.188034343047693,"halfWidth":null},{"count":10420224,"estimate":8.88280231491757,"halfWidth":null},{"count":10813440,"estimate":9.13551209901952,"halfWidth":null},{"count":11206656,"estimate":8.915456663391543,"halfWidth":null},{"count":11599872,"estimate":8.831539374462338,"halfWidth":null},{"count":11993088,"estimate":9.46191211882166,"halfWidth":null},{"count":12386304,"estimate":8.594577023909046,"halfWidth":null},{"count":12779520,"estimate":9.44885127363215,"halfWidth":null},{"count":13172736,"estimate":9.603193241452997,"halfWidth":null},{"count":13565952,"estimate":8.968663640824023,"halfWidth":null},{"count":13959168,"estimate":9.19554945465339,"halfWidth":null},{"count":14352384,"estimate":8.797423472420828,"halfWidth":null},{"count":14745600,"estimate":8.993809286340037,"halfWidth":null},{"count":15138816,"estimate":8.863563884720818,"halfWidth":null},{"count":15532032,"estimate":9.07711941897418,"halfWidth":null},{"count":15925248,"estimate":8.48332480837702,"halfWidth":null},{"count":16318464,"estimate":8.909491865839266,"halfWidth":null},{"count":16711680,"estimate":8.422380537961649,"halfWidth":null},{"count":17104896,"estimate":9.483126639616115,"halfWidth":null},{"count":17498112,"estimate":8.889359012006702,"halfWidth":null},{"count":17891328,"estimate":8.888568329179078,"halfWidth":null},{"count":18284544,"estimate":9.073334147982743,"halfWidth":null},{"count":18677760,"estimate":8.534384740521553,"halfWidth":null},{"count":19070976,"estimate":9.003735159451141,"halfWidth":null},{"count":19464192,"estimate":9.019977147426083,"halfWidth":null},{"count":19857408,"estimate":8.990501928803456,"halfWidth":null},{"count":20250624,"estimate":9.076280297366216,"halfWidth":null},{"count":20643840,"estimate":9.536894395041319,"halfWidth":null},{"count":21037056,"estimate":8.500392626725539,"halfWidth":null},{"count":21430272,"estimate":9.314325568247652,"halfWidth":null},{"count":21823488,"estimate":8.842849008233177,"halfWidth":null},{"count":22216704,"estimate":9.683900473000804,"halfWidth":null},{"count":22609920,"estimate":8.746715002768875,"halfWidth":null},{"count":23003136,"estimate":9.236108710810683,"halfWidth":null},{"count":23396352,"estimate":9.011503742809278,"halfWidth":null},{"count":23789568,"estimate":9.412039811794127,"halfWidth":null},{"count":24182784,"estimate":9.113760411336719,"halfWidth":null},{"count":24576000,"estimate":8.987585240438122,"halfWidth":null},{"count":24969216,"estimate":9.308424607118559,"halfWidth":null},{"count":25362432,"estimate":9.188369726446878,"halfWidth":null},{"count":25755648,"estimate":8.904478322423659,"halfWidth":null},{"count":26148864,"estimate":8.769281002373539,"halfWidth":null},{"count":26542080,"estimate":8.93742967079166,"halfWidth":null},{"count":26935296,"estimate":8.75457568977546,"halfWidth":null},{"count":27328512,"estimate":9.33684024388179,"halfWidth":null},{"count":27721728,"estimate":8.783083814925345,"halfWidth":null},{"count":28114944,"estimate":9.347856322758073,"halfWidth":null},{"count":28508160,"estimate":9.461043523453096,"halfWidth":null},{"count":28901376,"estimate":9.10363040554543,"halfWidth":null},{"count":29294592,"estimate":8.72766833866508,"halfWidth":null},{"count":29687808,"estimate":9.328283130440319,"halfWidth":null},{"count":30081024,"estimate":8.960125317864437,"halfWidth":null},{"count":30474240,"estimate":8.620042376372943,"halfWidth":null},{"count":30867456,"estimate":8.744919948323064,"halfWidth":null},{"count":31260672,"estimate":8.872157331448822,"halfWidth":null},{"count":31653888,"estimate":8.555970055824856,"halfWidth":null},{"count":32047104,"estimate":8.986771822314484,"halfWidth":null}],"replications":[{"count":1,"estimate":9.009684266714014,"halfWidth":0.06799644276551559}],"periodogram":[4.334181400075414,4.948385224583333,4.170502907479454,4.794555495946793,4.359256676242144,3.9836090454563893,4.516122120415037,4.594241946858394,4.267785983083842,4.542269563086451,4.250893395768652,4.409827851533033,4.60971156819587,4.680199857304059,4.936783984452964,4.31095997706984,4.776109979295963,4.394608678176192,5.001727341112237,4.438815261402987,4.7080013310023086,4.619261442216799,4.815252808495463,4.6929279548891785,4.8677169720635165],"fit":[4.482496236027835,4.474984255320324,4.46672814751503,4.460483315677035,4.456249759806337,4.454027479902938,4.453816475966837,4.455616747998036,4.459428295996532,4.4652511199623275,4.473085219895421,4.482930595795813,4.494787247663504,4.508655175498492,4.524534379300779,4.5424248590703655,4.56232661480725,4.584239646511433,4.608163954182914,4.634099537821694,4.662046397427773,4.692004533001149,4.723973944541824,4.757954632049798,4.79394659552507,4.831949834967641]}]	\N
\.


--
-- Data for Name: gateway_sweeps; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.gateway_sweeps (id, submitted, request) FROM stdin;
0becf0bb12272095	1798055991678539	{"model":"mm1","inputs":{"load":0.3,"initial":0},"vary":{"load":[0.3,0.5]},"metrics":["wait"],"precision":0.05,"confidence":0.95,"parallel":1,"seed":1,"generator":"xoshiro","method":"auto","maxObservations":1000000000}
\.


--
-- Name: analyser_migrations_schemaversionsid_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.analyser_migrations_schemaversionsid_seq', 1, true);


--
-- Name: directory_migrations_schemaversionsid_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.directory_migrations_schemaversionsid_seq', 1, true);


--
-- Name: gateway_migrations_schemaversionsid_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.gateway_migrations_schemaversionsid_seq', 2, true);


--
-- Name: analyser_migrations PK_analyser_migrations_Id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.analyser_migrations
    ADD CONSTRAINT "PK_analyser_migrations_Id" PRIMARY KEY (schemaversionsid);


--
-- Name: directory_migrations PK_directory_migrations_Id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.directory_migrations
    ADD CONSTRAINT "PK_directory_migrations_Id" PRIMARY KEY (schemaversionsid);


--
-- Name: gateway_migrations PK_gateway_migrations_Id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_migrations
    ADD CONSTRAINT "PK_gateway_migrations_Id" PRIMARY KEY (schemaversionsid);


--
-- Name: analyser_members analyser_members_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.analyser_members
    ADD CONSTRAINT analyser_members_pkey PRIMARY KEY (id);


--
-- Name: analyser_runs analyser_runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.analyser_runs
    ADD CONSTRAINT analyser_runs_pkey PRIMARY KEY (id);


--
-- Name: directory_runs directory_runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.directory_runs
    ADD CONSTRAINT directory_runs_pkey PRIMARY KEY (id);


--
-- Name: gateway_cluster gateway_cluster_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_cluster
    ADD CONSTRAINT gateway_cluster_pkey PRIMARY KEY (id);


--
-- Name: gateway_runs gateway_runs_idempotency_key_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_runs
    ADD CONSTRAINT gateway_runs_idempotency_key_key UNIQUE (idempotency_key);


--
-- Name: gateway_runs gateway_runs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_runs
    ADD CONSTRAINT gateway_runs_pkey PRIMARY KEY (id);


--
-- Name: gateway_sweeps gateway_sweeps_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.gateway_sweeps
    ADD CONSTRAINT gateway_sweeps_pkey PRIMARY KEY (id);


--
-- Name: analyser_open_runs; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX analyser_open_runs ON public.analyser_runs USING btree (id) WHERE (result IS NULL);


--
-- Name: gateway_open_runs; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gateway_open_runs ON public.gateway_runs USING btree (submitted) WHERE (finished = 0);


--
-- Name: gateway_runs_by_age; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gateway_runs_by_age ON public.gateway_runs USING btree (submitted, words);


--
-- Name: gateway_runs_by_sweep; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gateway_runs_by_sweep ON public.gateway_runs USING btree (sweep) WHERE (sweep IS NOT NULL);


--
-- Name: gateway_sweeps_by_age; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX gateway_sweeps_by_age ON public.gateway_sweeps USING btree (submitted);


--
-- PostgreSQL database dump complete
--


